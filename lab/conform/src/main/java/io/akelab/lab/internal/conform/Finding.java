package io.akelab.lab.internal.conform;

/** Ends a case with anything but a pass. */
final class Finding extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Verdict verdict;
    final boolean judged;

    private Finding(Verdict verdict, boolean judged, String reason) {
        super(reason);
        this.verdict = verdict;
        this.judged = judged;
    }

    /** The node has broken the requirement. */
    static Finding violation(String what) {
        return new Finding(Verdict.FAIL, true, what);
    }

    /** The case has not got far enough to tell. */
    static Finding unknown(String why) {
        return new Finding(Verdict.FAIL, false, "unknown, as the case could not be judged: " + why);
    }

    static Finding lacks(String feature) {
        return notApplicable("the lab has no " + feature);
    }

    static Finding notApplicable(String why) {
        return new Finding(Verdict.NOT_APPLICABLE, true, why);
    }

    static void require(boolean holds, String violation) {
        if (!holds) {
            throw violation(violation);
        }
    }

    /** Checks a precondition of the case. If it does not hold, the outcome is unknown and not a violation. */
    static void presume(boolean holds, String otherwise) {
        if (!holds) {
            throw unknown(otherwise);
        }
    }
}
