package io.akelab.lab.load;

import io.akelab.proto.control.Latency;
import org.HdrHistogram.Histogram;

/** Latencies in nanoseconds, to three digits. */
public final class Latencies {
    private static final double NANOS_PER_MICRO = 1000;

    private final Histogram histogram = new Histogram(3);

    public void record(long nanos) {
        histogram.recordValue(Math.max(0, nanos));
    }

    public long count() {
        return histogram.getTotalCount();
    }

    public Latency summary() {
        return Latency.newBuilder()
                .setCount(count())
                .setMeanUs(histogram.getMean() / NANOS_PER_MICRO)
                .setStddevUs(histogram.getStdDeviation() / NANOS_PER_MICRO)
                .setP50Us(micros(50))
                .setP90Us(micros(90))
                .setP99Us(micros(99))
                .setP999Us(micros(99.9))
                .setMaxUs(micros(100))
                .build();
    }

    private double micros(double percentile) {
        return histogram.getValueAtPercentile(percentile) / NANOS_PER_MICRO;
    }
}
