package io.akelab.lab.internal.prove.staging;

/**
 * What the lab shows of one claim. A run is evidence and no proof, so its words are not a prover's.
 *
 * @param evidence how the lab tried it, or why it could not finish
 */
public record LabAnswer(Outcome outcome, String evidence) {
    public static final LabAnswer NOT_STAGED = new LabAnswer(Outcome.NOT_STAGED, "");

    /** Where a claim is tried in several ways, the outcome that is last in this order stands. */
    public enum Outcome {
        NOT_STAGED,
        HOLDS,
        /** The audit cannot tell. */
        UNKNOWN,
        BROKEN,
        /** A scenario did not pass, or the lab refused a question. */
        FAILED
    }

    LabAnswer and(LabAnswer other) {
        return other.outcome.compareTo(outcome) > 0 ? other : this;
    }
}
