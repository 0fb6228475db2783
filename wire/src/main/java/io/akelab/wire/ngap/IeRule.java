package io.akelab.wire.ngap;

/** A row of a message's table: an IE, its criticality in that message, and whether the message must have it. */
public record IeRule(Ie<?> ie, Criticality criticality, boolean mandatory) {
    static IeRule reject(Ie<?> ie) {
        return new IeRule(ie, Criticality.REJECT, true);
    }

    static IeRule ignore(Ie<?> ie) {
        return new IeRule(ie, Criticality.IGNORE, true);
    }

    IeRule optional() {
        return new IeRule(ie, criticality, false);
    }
}
