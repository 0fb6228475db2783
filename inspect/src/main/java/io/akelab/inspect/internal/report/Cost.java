package io.akelab.inspect.internal.report;

/** The medians of the successful runs of one kind of procedure. The time has four significant digits. */
public record Cost(Procedure.Kind kind, long succeeded, long others, long messages, long bytes, long micros) {}
