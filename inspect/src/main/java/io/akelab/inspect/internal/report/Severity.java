package io.akelab.inspect.internal.report;

/** How much a finding weighs. Only a failure makes the inspection fail. */
public enum Severity {
    /** A check has failed. */
    FAILURE,
    /** Something went wrong or looks wrong, but no check has failed for good. */
    WARNING,
    /** Everything works, but gives an attacker something. */
    WEAKNESS,
    /** A check could not be made. */
    UNCHECKED
}
