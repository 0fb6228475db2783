package io.akelab.lab.internal.prove.model;

/** What a prover, or a paper, concludes about a claim. */
public enum Verdict {
    PROVED,
    FALSIFIED,
    /** There is neither a proof nor a counterexample. */
    UNRESOLVED
}
