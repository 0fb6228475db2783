package io.akelab.lab.local;

import static java.util.Objects.requireNonNull;

import io.akelab.spi.internal.Catalogue;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Starts further JVMs of this program. */
public final class Jvm {
    /** Flags of this JVM that suit its children too: the class-data archive, and where the JVM's own log goes. */
    private static final Pattern INHERITED = Pattern.compile("-XX:SharedArchiveFile=.*|-Xlog:(disable|all=.*)");

    private Jvm() {}

    /** The child has this process's plug-ins, and shares its standard error; its standard input and output are pipes. */
    public static Process start(Class<?> main, List<String> arguments) throws IOException {
        return start(main, arguments, List.of());
    }

    /** {@code tuning} names files of flags that follow those of {@code node.options}. */
    static Process start(Class<?> main, List<String> arguments, List<String> tuning) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED.asMatchPredicate())
                .forEach(command::add);
        command.addAll(flags(tuning));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        ProcessBuilder child = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        child.environment()
                .put(
                        Catalogue.VARIABLE,
                        Catalogue.get().jars().stream()
                                .map(Path::toString)
                                .collect(Collectors.joining(File.pathSeparator)));
        return child.start();
    }

    private static List<String> flags(List<String> tuning) throws IOException {
        StringJoiner flags = new StringJoiner(" ").add(read("node.options"));
        for (String file : tuning) {
            flags.add(read(file));
        }
        flags.add(System.getenv().getOrDefault("AKELAB_JAVA_OPTS", ""));
        return Pattern.compile("\\s+")
                .splitAsStream(flags.toString())
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    private static String read(String file) throws IOException {
        try (InputStream in = requireNonNull(Jvm.class.getResourceAsStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("#.*", "");
        }
    }
}
