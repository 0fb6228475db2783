/** Runs ProVerif and Tamarin within limits, and keeps their verdicts. */
@NullMarked
package io.akelab.lab.internal.prove.prover;

import org.jspecify.annotations.NullMarked;
