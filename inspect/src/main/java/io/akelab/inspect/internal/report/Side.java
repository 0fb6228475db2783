package io.akelab.inspect.internal.report;

/** Who has to change something. */
public enum Side {
    /** The keys or the SUPI that were given to the inspection. */
    INPUT,
    UE,
    NETWORK,
    /** The capture does not tell. */
    UNKNOWN
}
