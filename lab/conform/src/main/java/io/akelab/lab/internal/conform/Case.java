package io.akelab.lab.internal.conform;

import io.akelab.runtime.config.Role;

/** One test case or sub-case of a specification. */
record Case(String id, String clause, String title, Role role, Check check) {
    /** Provokes the node, and says what has shown that it passes. Every other outcome is a {@link Finding}. */
    interface Check {
        String run(CaseLab caseLab);
    }

    /** Whether the text is its id or its clause, or the id, clause or specification that it belongs to. */
    boolean isNamedBy(String text) {
        String number = text.replaceFirst("^(?i:TS ?)?", "TS ");
        return id.equalsIgnoreCase(text)
                || id.regionMatches(true, 0, text + "/", 0, text.length() + 1)
                || clause.equals(number)
                || clause.startsWith(number + " ")
                || clause.startsWith(number + ".");
    }
}
