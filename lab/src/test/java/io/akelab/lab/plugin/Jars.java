package io.akelab.lab.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Makes plug-ins for tests. */
public final class Jars {
    static final Path EXAMPLE = Cli.ROOT.resolve("examples/variant");

    private static final String SERVICES = "META-INF/services/io.akelab.spi.Variant";

    private Jars() {}

    /** A jar that offers variants whose classes are among the tests'. */
    static Path offering(Path jar, Class<?>... variants) throws IOException {
        return write(
                jar,
                Map.of(
                        SERVICES,
                        Stream.of(variants)
                                .map(Class::getName)
                                .collect(Collectors.joining("\n"))
                                .getBytes(UTF_8)));
    }

    /** The example, compiled from its sources. */
    public static Path example(Path folder) throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        String source =
                EXAMPLE.resolve("src/main/java/org/example/XnExtraInput.java").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                classes.toString(),
                                source))
                .isZero();
        Map<String, byte[]> entries = new HashMap<>();
        entries.put(
                SERVICES,
                Files.readAllBytes(EXAMPLE.resolve("src/main/resources").resolve(SERVICES)));
        for (String resource : List.of(
                "scenario.yaml",
                "ecdh.yaml",
                "swapped-key.yaml",
                "xn_extra_input.pv",
                "xn_extra_input.claims.yaml",
                "xn_extra_input.verdicts.json")) {
            entries.put(resource, Files.readAllBytes(EXAMPLE.resolve(resource)));
        }
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put("org/example/" + file.getFileName(), Files.readAllBytes(file));
            }
        }
        return write(folder.resolve("variant.jar"), entries);
    }

    static Path write(Path jar, Map<String, byte[]> entries) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return jar;
    }
}
