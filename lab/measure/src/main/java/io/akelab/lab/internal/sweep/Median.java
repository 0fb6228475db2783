package io.akelab.lab.internal.sweep;

import java.util.List;

/**
 * The median of some times, and an interval that holds the true median. The bounds are two of the times, chosen by the
 * binomial distribution, so nothing is assumed of the times but that they are independent.
 *
 * @param confidence at least 0.95, unless there are fewer than six times; the bounds are then the least and the greatest
 */
record Median(double value, double low, double high, double confidence) {
    static final double WANTED_CONFIDENCE = 0.95;

    static Median of(List<Double> samples) {
        double[] sorted =
                samples.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int n = sorted.length;
        // The interval from index k misses the median from below if at most k times fall under it.
        int k = 0;
        double logTerm = -n * Math.log(2);
        double tail = Math.exp(logTerm);
        while (true) {
            logTerm += Math.log((double) (n - k) / (k + 1));
            double wider = tail + Math.exp(logTerm);
            if (1 - 2 * wider < WANTED_CONFIDENCE) {
                return new Median(
                        (sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[k], sorted[n - 1 - k], 1 - 2 * tail);
            }
            tail = wider;
            k++;
        }
    }
}
