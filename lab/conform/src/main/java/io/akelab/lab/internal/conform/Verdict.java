package io.akelab.lab.internal.conform;

/** How a case has ended. */
public enum Verdict {
    PASS,
    /** The node broke the requirement, or the case could not be judged. */
    FAIL,
    /** The lab lacks the feature that the case tests. */
    NOT_APPLICABLE
}
