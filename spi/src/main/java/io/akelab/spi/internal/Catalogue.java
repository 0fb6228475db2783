package io.akelab.spi.internal;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageOrBuilder;
import io.akelab.spi.Declaration;
import io.akelab.spi.Field;
import io.akelab.spi.MessageType;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variants that this JVM has: those on the class path, and then those of the plug-ins that it has loaded. */
public final class Catalogue {
    /** The environment variable that names plug-ins: jars, or folders of them, separated as in a class path. */
    public static final String VARIABLE = "AKELAB_PLUGINS";

    private static volatile @Nullable Catalogue current;

    private final List<Loaded> all;
    private final Map<Integer, String> fields = new HashMap<>();
    private final Map<Integer, String> messages = new HashMap<>();

    private Catalogue(List<Loaded> all) {
        NameClashes.check(all);
        this.all = List.copyOf(all);
        declared(Field.class).forEach(field -> fields.put(field.number(), field.name()));
        declared(MessageType.class).forEach(type -> messages.put(type.number(), type.name()));
    }

    /** Unless {@link #use} has been called, this has the plug-ins that the environment names. It may throw a {@link PluginException}. */
    public static Catalogue get() {
        Catalogue known = current;
        return known == null ? begin() : known;
    }

    private static synchronized Catalogue begin() {
        if (current == null) {
            use(fromEnvironment());
        }
        return requireNonNull(current);
    }

    /** Makes these the JVM's plug-ins, in place of any others. If it throws a {@link PluginException}, nothing changes. */
    public static synchronized void use(List<Path> plugins) {
        List<Path> jars = PluginJars.expand(plugins);
        Catalogue before = current;
        if (before == null || !jars.equals(before.jars())) {
            List<Loaded> all = new ArrayList<>(
                    before == null
                            ? PluginJars.onClassPath()
                            : before.all.stream()
                                    .filter(loaded -> loaded.jar() == null)
                                    .toList());
            Set<Class<?>> known =
                    all.stream().map(loaded -> loaded.variant().getClass()).collect(Collectors.toSet());
            jars.forEach(jar -> all.addAll(PluginJars.load(jar, known)));
            current = new Catalogue(all);
        }
    }

    /** The paths in {@link #VARIABLE}. */
    public static List<Path> fromEnvironment() {
        String value = System.getenv(VARIABLE);
        return value == null
                ? List.of()
                : Stream.of(value.split(File.pathSeparator, -1))
                        .filter(path -> !path.isBlank())
                        .map(Path::of)
                        .toList();
    }

    public List<Loaded> all() {
        return all;
    }

    /** Those that are not the lab's own. */
    public List<Loaded> plugins() {
        return all.stream().filter(loaded -> !loaded.builtIn()).toList();
    }

    /** The plug-ins' jars, as absolute paths. */
    public List<Path> jars() {
        return all.stream()
                .flatMap(loaded -> Stream.ofNullable(loaded.jar()))
                .distinct()
                .toList();
    }

    public Optional<Loaded> find(String name) {
        return all.stream().filter(loaded -> loaded.name().equals(name)).findFirst();
    }

    /** The declarations of one type, of every variant. */
    public <T extends Declaration> List<T> declared(Class<T> type) {
        return all.stream()
                .flatMap(loaded -> loaded.about().declared(type).stream())
                .distinct()
                .toList();
    }

    public @Nullable String fieldName(int number) {
        return fields.get(number);
    }

    public @Nullable String messageName(int number) {
        return messages.get(number);
    }

    /** The name of the variant's message in an envelope; empty if it holds none that this JVM knows. */
    public String messageIn(MessageOrBuilder envelope) {
        return envelope.getUnknownFields().asMap().keySet().stream()
                .flatMap(number -> Stream.ofNullable(messages.get(number)))
                .findFirst()
                .orElse("");
    }
}
