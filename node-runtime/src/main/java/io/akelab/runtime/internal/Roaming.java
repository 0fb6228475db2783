package io.akelab.runtime.internal;

/** What the core functions of different networks agree on. */
public final class Roaming {
    /** How an AUSF's refusal begins when a network asks under another's name. */
    public static final String NOT_AUTHORISED = "the serving network is not authorised";

    private Roaming() {}
}
