package io.akelab.lab.internal.prove.model;

import java.util.List;

/**
 * One run of a prover.
 *
 * @param text the whole of the prover's input
 */
public record Job(String name, Language language, String text, List<Claim> claims) {
    public String inputFile() {
        return name.replace('/', '.') + language.extension();
    }

    public String outputFile() {
        return name.replace('/', '.') + ".out";
    }
}
