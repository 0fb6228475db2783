package io.akelab.lab.internal.sweep;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A lab file or a scenario, with an optional {@code sweep} section that holds what the options could say. */
record SweepFile(YamlValue lab, List<Axis> axes, List<Curve> curves, Optional<Integer> repeat, String xLabel) {
    private static final String SWEEP = "sweep";
    private static final String LAB = "lab";

    static SweepFile read(Path file) {
        YamlValue root = YamlValue.read(file);
        YamlValue sweep = root.at(SWEEP);
        sweep.fields("field", List.of("vary", "curves", "repeat", "x_label"));
        List<Curve> curves =
                sweep.at("curves").items().stream().map(Curve::read).toList();
        if (curves.stream().map(Curve::name).distinct().count() < curves.size()) {
            throw sweep.at("curves").error("expected a different name for each curve");
        }
        YamlValue repeat = sweep.at("repeat");
        YamlValue lab = root.without(SWEEP);
        // The file's own mistakes are reported as such, and not as those of a varied value.
        LabFile.of(lab);
        return new SweepFile(
                lab,
                sweep.at("vary").entries().entrySet().stream()
                        .map(axis -> Axis.of(axis.getKey(), axis.getValue()))
                        .toList(),
                curves,
                repeat.isNothing() ? Optional.empty() : Optional.of(repeat.as(SweepFile::count)),
                sweep.at("x_label").textOrEmpty());
    }

    /** The lab with these fields set. Its nodes take free ports, since the labs of a sweep run side by side. */
    LabSpec labWith(Map<String, YamlValue> settings) {
        String prefix = lab.entries().containsKey(LAB) ? LAB + "." : "";
        try {
            YamlValue changed = lab;
            for (Map.Entry<String, YamlValue> setting : settings.entrySet()) {
                changed = changed.with(prefix + setting.getKey(), setting.getValue());
            }
            return LabFile.of(changed).spec().toBuilder().clearAddresses().build();
        } catch (InputException e) {
            throw new InputException(InputException.withoutKeys(settings.entrySet().stream()
                            .map(setting ->
                                    setting.getKey() + "=" + setting.getValue().flowText())
                            .collect(Collectors.joining(", ", "with ", ": ")))
                    + e.getMessage());
        }
    }

    private static int count(String text) {
        if (!text.matches("[0-9]{1,9}")) {
            throw new IllegalArgumentException("expected a whole number, found " + Names.quote(text));
        }
        return Integer.parseInt(text);
    }
}
