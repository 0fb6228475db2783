package io.akelab.lab.internal.prove.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A property in one case of a model.
 *
 * @param paperVerdict null if the paper has none
 * @param attack a scenario that breaks it on real bytes, or {@link #EXPERIMENT} and the name of an experiment that does
 * @param control a scenario in which such an attack fails
 * @param paperDifference why the prover and the paper disagree, if they are known to
 * @param labDifference why the lab does not show what the prover finds, if that is known
 */
public record Claim(
        String model,
        Case in,
        Property property,
        @Nullable Verdict paperVerdict,
        @Nullable String attack,
        @Nullable String control,
        @Nullable Difference paperDifference,
        @Nullable Difference labDifference) {
    public static final String EXPERIMENT = "experiment ";

    /** A known disagreement, under the name by which the docs explain it. */
    public record Difference(String name, String why) {}

    /** {@code MODEL/CASE/PROPERTY}. */
    public String id() {
        return model + "/" + in.name() + "/" + property.name();
    }

    /** A run must exist without the help of leaked keys and open links. */
    public Compromise compromise() {
        return property.name().equals(Property.RUNS)
                ? new Compromise(in.compromise().nodes(), List.of(), List.of(), List.of())
                : in.compromise().and(property.with());
    }
}
