package io.akelab.wire.ngap;

/** An IE as it travels: its value is still encoded, so one that the tables do not declare is kept as well. */
@SuppressWarnings("ArrayRecordComponent") // Compared by its encoding, never as a record.
public record ProtocolIe(int id, Criticality criticality, byte[] value) {}
