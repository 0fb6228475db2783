package io.akelab.lab.console.frames;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The text files that the console and the dissector are made of. */
public final class Resources {
    private Resources() {}

    public static String text(String name) {
        try (InputStream in =
                requireNonNull(Resources.class.getResourceAsStream("/io/akelab/lab/console/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
