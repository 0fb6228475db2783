package io.akelab.wire.ngap;

/** What a receiver does with an IE or a procedure that it does not understand (TS 38.413 10.3.2). */
public enum Criticality {
    REJECT,
    IGNORE,
    NOTIFY
}
