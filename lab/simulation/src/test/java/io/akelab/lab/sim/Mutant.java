package io.akelab.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The product with one source file changed, in a class loader of its own. */
final class Mutant extends URLClassLoader {
    /** What the nodes and the simulation are made of is loaded afresh; the rest is shared. */
    private static final Pattern OWN = Pattern.compile("io\\.akelab\\.(?!proto).*");

    private Mutant(URL[] path) {
        super(path, Mutant.class.getClassLoader());
    }

    /** Compiles a class into {@code folder}, with the one occurrence of {@code code} replaced. */
    static Mutant of(Path folder, String className, String code, String bug) throws IOException {
        Path original = source(className, code);
        String text = Files.readString(original);
        assertThat(text).containsOnlyOnce(code);
        Path changed = Files.writeString(folder.resolve(original.getFileName()), text.replace(code, bug));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                classPath,
                                "-d",
                                folder.toString(),
                                changed.toString()))
                .isZero();
        List<URL> path = new ArrayList<>(List.of(folder.toUri().toURL()));
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        return new Mutant(path.toArray(URL[]::new));
    }

    /** Several modules have a class of one name; the code tells them apart. */
    private static Path source(String className, String code) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Path.of(System.getProperty("akelab.root")))) {
            for (Path sources : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(sources)) {
                    for (Path file : files.filter(each -> each.endsWith(className + ".java"))
                            .toList()) {
                        if (Files.readString(file).contains(code)) {
                            found.add(file);
                        }
                    }
                }
            }
        }
        assertThat(found)
                .as("the %s that has the line to change, %s", className, code)
                .hasSize(1);
        return found.get(0);
    }

    /** Runs seeds from 1 until one fails the given check, and describes that failure. */
    Optional<String> firstFailure(String check, int seeds) throws ReflectiveOperationException {
        Class<?> tally = loadClass(Tally.class.getName());
        java.lang.reflect.Method run =
                loadClass(Schedule.class.getName()).getMethod("run", long.class, tally, Consumer.class);
        for (long seed = 1; seed <= seeds; seed++) {
            Optional<String> failure = ((Optional<?>)
                            run.invoke(null, seed, tally.getConstructor().newInstance(), null))
                    .map(Object::toString)
                    .filter(text -> text.contains("check=" + check + ","));
            if (failure.isPresent()) {
                return failure;
            }
        }
        return Optional.empty();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!OWN.matcher(name).matches()) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }
}
