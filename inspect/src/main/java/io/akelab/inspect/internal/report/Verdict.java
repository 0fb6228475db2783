package io.akelab.inspect.internal.report;

/** The result of one check. */
public enum Verdict {
    PASSED,
    FAILED,
    UNCHECKED;

    public static Verdict of(boolean passed) {
        return passed ? PASSED : FAILED;
    }
}
