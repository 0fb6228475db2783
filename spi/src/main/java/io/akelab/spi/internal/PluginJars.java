package io.akelab.spi.internal;

import static java.util.Objects.requireNonNull;

import io.akelab.spi.Variant;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the variants in jars. Each jar has a class loader of its own, so two plug-ins may bring the same library. */
final class PluginJars {
    private static final String SERVICES = "META-INF/services/" + Variant.class.getName();

    private PluginJars() {}

    static List<Loaded> onClassPath() {
        return find(Variant.class.getClassLoader(), null, Set.of());
    }

    /** A folder stands for the jars in it, in the order of their names. */
    static List<Path> expand(List<Path> plugins) {
        Set<Path> jars = new LinkedHashSet<>();
        for (Path plugin : plugins) {
            if (Files.isDirectory(plugin)) {
                try (Stream<Path> files = Files.list(plugin)) {
                    files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .forEach(file -> jars.add(file.toAbsolutePath().normalize()));
                } catch (IOException e) {
                    throw new PluginException(plugin + ": the folder of plug-ins cannot be read");
                }
            } else if (Files.exists(plugin)) {
                jars.add(plugin.toAbsolutePath().normalize());
            } else {
                throw new PluginException(plugin + ": there is no such plug-in");
            }
        }
        return List.copyOf(jars);
    }

    /** The jar's class loader also offers the variants of the class path, which are {@code known}. */
    static List<Loaded> load(Path jar, Set<Class<?>> known) {
        URL url;
        try (JarFile file = new JarFile(jar.toFile())) {
            if (file.getEntry(SERVICES) == null) {
                throw new PluginException(jar + ": the jar offers no variant, since it has no " + SERVICES);
            }
            url = jar.toUri().toURL();
        } catch (IOException e) {
            throw new PluginException(jar + ": a plug-in must be a jar that can be read");
        }
        List<Loaded> found = find(new URLClassLoader(new URL[] {url}, Variant.class.getClassLoader()), jar, known);
        if (found.isEmpty()) {
            throw new PluginException(jar + ": its " + SERVICES + " names no class that the lab does not have already");
        }
        return found;
    }

    private static List<Loaded> find(ClassLoader loader, @Nullable Path jar, Set<Class<?>> known) {
        String place = jar == null ? "the class path" : jar.toString();
        List<Loaded> found = new ArrayList<>();
        try {
            ServiceLoader.load(Variant.class, loader).stream()
                    .filter(provider -> !known.contains(provider.type()))
                    .map(ServiceLoader.Provider::get)
                    .forEach(variant ->
                            found.add(new Loaded(variant, requireNonNull(variant.about(), "about() gave null"), jar)));
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new PluginException(place + ": " + explain(e));
        }
        for (Loaded loaded : found) {
            if (loaded.about().spiVersion() != Variant.SPI_VERSION) {
                throw new PluginException(place + ": the variant " + loaded.name() + " was built for version "
                        + loaded.about().spiVersion() + " of the SPI, and this AKE Lab has version "
                        + Variant.SPI_VERSION + "; build it against this AKE Lab");
            }
        }
        return found;
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "the plug-in was built for a newer Java than this one, which is "
                    + Runtime.version().feature();
        }
        if (cause instanceof LinkageError || cause instanceof ClassNotFoundException) {
            return "the plug-in lacks a library, or was built against another version of AKE Lab (" + cause + ")";
        }
        return "a variant cannot be loaded: " + Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
