package io.akelab.lab.internal.prove.prover;

import java.time.Duration;

/** What one run of a prover may use. */
public record Limits(Duration time, int mebibytes) {}
