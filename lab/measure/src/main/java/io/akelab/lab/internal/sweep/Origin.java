package io.akelab.lab.internal.sweep;

import io.akelab.lab.bench.Hardware;
import io.akelab.lab.files.InputException;
import io.akelab.spi.internal.Catalogue;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader needs to repeat a measurement. */
record Origin(String version, Hardware hardware, String command) {
    /** The command line takes {@code --plugin} out before any command sees its arguments, so it is put back. */
    static Origin here(List<String> arguments) {
        Stream<String> plugins = Catalogue.get().jars().stream().flatMap(jar -> Stream.of("--plugin", jar.toString()));
        return new Origin(
                Objects.requireNonNullElse(Origin.class.getPackage().getImplementationVersion(), "(not packaged)"),
                Hardware.here(),
                InputException.withoutKeys(Stream.concat(arguments.stream(), plugins)
                        .map(Origin::quoted)
                        .collect(Collectors.joining(" ", "akelab ", ""))));
    }

    /** As a POSIX shell takes it. */
    private static String quoted(String word) {
        return word.matches("[\\w./,=:+@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    @Override
    public String toString() {
        return "AKE Lab " + version + " on " + hardware + ": " + command;
    }
}
