package io.akelab.wire.ngap;

import io.akelab.wire.per.Type;

/** A protocol IE: its id, its name in TS 38.413 and the type of its value. {@link Ies} lists them. */
public record Ie<T>(int id, String name, Type<T> type) {
    /** This IE with a value, as it travels. */
    public ProtocolIe of(Criticality criticality, T value) {
        return new ProtocolIe(id, criticality, type.encode(value));
    }
}
