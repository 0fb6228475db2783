package io.akelab.lab.internal.sweep;

import io.akelab.lab.files.Durations;
import io.akelab.runtime.config.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Where a plot puts the values of the first varied field: to scale if they are amounts, and else side by side. */
final class XAxis {
    /** @param part from 0 at the left to 1 at the right */
    record Tick(double part, String label) {}

    private static final double MARGIN = 0.03;

    final List<Tick> ticks = new ArrayList<>();

    /** Empty unless the values are durations. */
    final String unit;

    /** Whether what lies between two values has a meaning, so that a line may join them. */
    final boolean continuous;

    private final Map<String, Double> parts = new HashMap<>();

    XAxis(String path, List<String> values) {
        boolean numbers = values.stream().allMatch(value -> value.matches("-?[0-9]{1,15}(\\.[0-9]+)?"));
        boolean durations =
                !numbers && values.stream().allMatch(value -> millis(value).isPresent());
        // An algorithm's number is only its name.
        continuous = durations || (numbers && !path.matches("(.*\\.)?n[ei]a"));
        unit = durations ? "ms" : "";
        if (continuous) {
            ToDoubleFunction<String> amount =
                    value -> durations ? millis(value).orElseThrow() : Double.parseDouble(value);
            Scale scale = Scale.covering(
                    values.stream().mapToDouble(amount).min().orElse(0),
                    values.stream().mapToDouble(amount).max().orElse(0));
            values.forEach(value -> parts.put(value, inset(scale.part(amount.applyAsDouble(value)))));
            scale.ticks().forEach(tick -> ticks.add(new Tick(inset(scale.part(tick)), scale.label(tick))));
        } else {
            for (String value : values) {
                parts.put(value, (ticks.size() + 0.5) / values.size());
                ticks.add(new Tick(part(value), value));
            }
        }
    }

    double part(String value) {
        return Objects.requireNonNull(parts.get(value));
    }

    private static double inset(double part) {
        return MARGIN + part * (1 - 2 * MARGIN);
    }

    private static OptionalDouble millis(String value) {
        try {
            return OptionalDouble.of(
                    (double) Values.duration("", Durations.parse(value)).toNanos() / 1e6);
        } catch (IllegalArgumentException noDuration) {
            return OptionalDouble.empty();
        }
    }
}
