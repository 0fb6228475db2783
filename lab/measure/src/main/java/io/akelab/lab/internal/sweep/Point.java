package io.akelab.lab.internal.sweep;

import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Variants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One curve at one choice of the varied values, and what has been measured there. */
final class Point {
    /** By path, in the order of the axes. */
    final Map<String, String> values;

    final Curve curve;
    final LabSpec lab;

    /** The lab's variants and rogue behaviours, with those that weaken it marked. */
    final List<Variants.Label> labels;

    private final List<Double> samples = new ArrayList<>();
    private KindMeasurement counted = KindMeasurement.getDefaultInstance();

    Point(Map<String, String> values, Curve curve, LabSpec lab) {
        this.values = values;
        this.curve = curve;
        this.lab = lab;
        labels = Topology.of(lab).labels();
    }

    void add(KindMeasurement measured) {
        samples.addAll(measured.getSamplesUsList());
        if (measured.getMessages() > 0) {
            counted = measured;
        }
    }

    /** In microseconds, in the order that they were taken. */
    List<Double> samples() {
        return Collections.unmodifiableList(samples);
    }

    Median median() {
        return Median.of(samples);
    }

    /** The messages and bytes of one handover. */
    KindMeasurement counted() {
        return counted;
    }

    List<String> variants() {
        return labels.stream().map(Variants.Label::toString).toList();
    }

    String place() {
        return values.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue())
                .collect(Collectors.joining(", "));
    }
}
