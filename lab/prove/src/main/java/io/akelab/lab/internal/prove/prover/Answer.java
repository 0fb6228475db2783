package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.internal.prove.model.Verdict;

/**
 * A prover's word on one claim.
 *
 * @param reason why it is unresolved; otherwise empty
 * @param version of the prover; empty if none has run
 * @param fresh the prover has just run, so this is not a stored verdict
 */
public record Answer(Verdict verdict, String reason, String version, boolean fresh) {}
