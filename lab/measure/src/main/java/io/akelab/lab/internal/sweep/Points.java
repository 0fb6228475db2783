package io.akelab.lab.internal.sweep;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.load.Loads;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out the points of a sweep: every choice of the axes' values, with each curve. */
final class Points {
    private static final int MOST_CHOICES = 1_000;

    private Points() {}

    /** With no curves, each lab gets one for every kind of handover that it allows. */
    static List<Point> of(SweepFile file, List<Axis> axes, List<Curve> curves) {
        List<Point> points = new ArrayList<>();
        for (Map<String, YamlValue> choice : choices(axes)) {
            Map<String, String> values = new LinkedHashMap<>();
            choice.forEach((path, value) -> values.put(path, InputException.withoutKeys(value.flowText())));
            for (Curve curve : curves.isEmpty() ? everyKind(file.labWith(choice)) : curves) {
                Map<String, YamlValue> settings = new LinkedHashMap<>(choice);
                curve.settings().forEach((path, value) -> {
                    if (settings.put(path, value) != null) {
                        throw value.error("a curve cannot set a field that the sweep varies");
                    }
                });
                points.add(checked(new Point(values, curve, file.labWith(settings))));
            }
        }
        return points;
    }

    private static List<Curve> everyKind(LabSpec lab) {
        List<String> kinds = Loads.measurableKinds(Topology.of(lab));
        if (kinds.isEmpty()) {
            throw new InputException("a sweep needs two cells with a handover between them");
        }
        return kinds.stream().map(Curve::of).toList();
    }

    private static Point checked(Point point) {
        List<String> kinds = Loads.measurableKinds(Topology.of(point.lab));
        if (!kinds.contains(point.curve.kind())) {
            throw new InputException(
                    "with " + point.place() + ": the lab has no handover of the kind " + Names.quote(point.curve.kind())
                            + (kinds.isEmpty() ? "" : "; it has " + String.join(", ", kinds)));
        }
        return point;
    }

    private static List<Map<String, YamlValue>> choices(List<Axis> axes) {
        List<Map<String, YamlValue>> choices = List.of(Map.of());
        for (Axis axis : axes) {
            if (choices.get(0).containsKey(axis.path())) {
                throw new InputException("--vary: expected " + Names.quote(axis.path()) + " once");
            }
            if ((long) choices.size() * axis.values().size() > MOST_CHOICES) {
                throw new InputException("expected at most " + MOST_CHOICES + " choices of the varied values");
            }
            List<Map<String, YamlValue>> longer = new ArrayList<>();
            for (Map<String, YamlValue> choice : choices) {
                for (YamlValue value : axis.values()) {
                    Map<String, YamlValue> next = new LinkedHashMap<>(choice);
                    next.put(axis.path(), value);
                    longer.add(next);
                }
            }
            choices = longer;
        }
        return choices;
    }
}
