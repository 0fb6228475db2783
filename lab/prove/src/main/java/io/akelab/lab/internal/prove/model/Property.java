package io.akelab.lab.internal.prove.model;

import java.util.List;

/**
 * Something that a model's file states as a query or a lemma. Each case that claims it makes a {@link Claim} of it.
 *
 * @param reachability it says that some run exists, and not that all runs are safe
 * @param with what the attacker has for this property, beyond the compromise of the case
 * @param checks how the lab tries it; it is broken there if any of them breaks it
 */
public record Property(String name, String says, boolean reachability, Compromise with, List<Check> checks) {
    /** It is claimed for each setting of the switches, so that nothing is proved of a protocol that cannot run. */
    public static final String RUNS = "runs";

    /** The ways in which the lab can try a property under any compromise. */
    public enum Method {
        /** Whether the audit reaches a key, or the SUPI. */
        AUDIT,
        /** Whether the audit opens user data under a cell's key. */
        AUDIT_DATA,
        /** Whether a cell accepts a message that is forged in the UE's name. */
        FORGE_AT_CELL,
        /** Whether the core behind a cell accepts the NAS message inside that forgery. */
        FORGE_AT_CORE
    }

    /** A method, and the key or the cell to which it is applied. */
    public record Check(Method method, String subject) {}
}
