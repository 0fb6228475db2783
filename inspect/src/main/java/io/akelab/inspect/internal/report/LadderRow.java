package io.akelab.inspect.internal.report;

/**
 * One NGAP message in a UE's ladder.
 *
 * @param micros since the capture's first NGAP message
 * @param detail its NAS messages or its cause, and the result of each check; may be empty
 */
public record LadderRow(long frame, long micros, Link link, boolean uplink, int bytes, String message, String detail) {}
