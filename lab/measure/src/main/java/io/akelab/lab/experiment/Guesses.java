package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import java.util.Locale;

/** How often an attacker's conclusion was the truth, beside how often a blind guess would be. */
final class Guesses {
    /** A rate counts as better than chance if blind guessing reaches it less often than this. */
    private static final double SIGNIFICANCE = 0.01;

    private final double chance;
    private int trials;
    private int right;

    Guesses(double chance) {
        this.chance = chance;
    }

    void add(Object conclusion, Object truth) {
        trials++;
        right += conclusion.equals(truth) ? 1 : 0;
    }

    /** The probability that blind guessing is right at least this often: the upper tail of the binomial distribution. */
    double byLuck() {
        double logChoices = 0;
        double tail = 0;
        for (int hits = 0; hits <= trials; hits++) {
            if (hits >= right) {
                tail += Math.exp(logChoices + hits * Math.log(chance) + (trials - hits) * Math.log1p(-chance));
            }
            logChoices += Math.log(trials - hits) - Math.log(hits + 1.0);
        }
        return Math.min(1, tail);
    }

    JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("trials", trials);
        json.addProperty("right", right);
        json.addProperty("rate", (double) right / trials);
        json.addProperty("chance", chance);
        json.addProperty("by_luck", byLuck());
        return json;
    }

    /** Whether the guesses of a trial's result beat chance. */
    static Answer beatChance(JsonObject result) {
        JsonObject guesses = result.getAsJsonObject("guesses");
        return Answer.of(
                guesses.get("by_luck").getAsDouble() < SIGNIFICANCE,
                "Right for " + guesses.get("right") + " of " + guesses.get("trials") + " UEs ("
                        + percent(guesses.get("rate").getAsDouble()) + "); chance is "
                        + percent(guesses.get("chance").getAsDouble()) + ".");
    }

    private static String percent(double share) {
        return share > 0 && share < 0.001
                ? String.format(Locale.ROOT, "1 in 10^%d", Math.round(-Math.log10(share)))
                : String.format(Locale.ROOT, "%.1f%%", 100 * share).replace(".0%", "%");
    }
}
