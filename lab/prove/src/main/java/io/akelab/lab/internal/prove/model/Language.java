package io.akelab.lab.internal.prove.model;

/** The input language of a prover. */
public enum Language {
    PROVERIF(".pv"),
    TAMARIN(".spthy");

    private final String extension;

    Language(String extension) {
        this.extension = extension;
    }

    public String extension() {
        return extension;
    }
}
