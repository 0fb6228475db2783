package io.akelab.lab.internal.sweep;

import io.akelab.lab.text.Table;
import java.util.List;
import java.util.stream.IntStream;

/** An axis of a plot from zero or below, with ticks at round numbers. */
record Scale(double least, double greatest, double step) {
    private static final int MOST_STEPS = 6;

    static Scale covering(double low, double high) {
        double least = Math.min(0, low);
        double span = high > least ? high - least : 1;
        double power = Math.pow(10, Math.floor(Math.log10(span / MOST_STEPS)));
        double step = power
                * IntStream.of(1, 2, 5, 10)
                        .filter(factor -> span / (factor * power) <= MOST_STEPS)
                        .findFirst()
                        .orElse(10);
        return new Scale(Math.floor(least / step) * step, Math.ceil((least + span) / step - 1e-9) * step, step);
    }

    /** From 0 at the least to 1 at the greatest. */
    double part(double value) {
        return (value - least) / (greatest - least);
    }

    List<Double> ticks() {
        return IntStream.rangeClosed(0, (int) Math.round((greatest - least) / step))
                .mapToObj(i -> least + i * step)
                .toList();
    }

    String label(double tick) {
        return Table.decimal(tick, (int) Math.max(0, -Math.floor(Math.log10(step))));
    }
}
