package io.akelab.lab.architecture;

import static java.util.Objects.requireNonNull;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's own classes, without tests and generated code, and the Maven module of each. */
final class Project {
    private static final Path ROOT = Path.of(System.getProperty("akelab.root"));
    private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");

    /** The module's folder, by the name of a top-level class. */
    static final Map<String, String> MODULE_OF_SOURCE = readSources();

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/io/akelab/proto/"))
            .importPackages("io.akelab")
            .that(DescribedPredicate.describe("are the project's own", Project::isOwn));

    private Project() {}

    static boolean isOwn(JavaClass type) {
        return MODULE_OF_SOURCE.containsKey(sourceOf(type));
    }

    static String moduleOf(JavaClass type) {
        return requireNonNull(MODULE_OF_SOURCE.get(sourceOf(type)), type.getName());
    }

    private static String sourceOf(JavaClass type) {
        String name = type.getBaseComponentType().getName();
        return name.contains("$") ? name.substring(0, name.indexOf('$')) : name;
    }

    private static Map<String, String> readSources() {
        Map<String, String> modules = new HashMap<>();
        try {
            Matcher listed = MODULE.matcher(Files.readString(ROOT.resolve("pom.xml")));
            while (listed.find()) {
                String module = listed.group(1);
                Path sources = ROOT.resolve(module).resolve("src/main/java");
                // What is under testing/ serves the project's own tests, and is in no release.
                if (Files.isDirectory(sources) && !module.startsWith("testing/")) {
                    try (Stream<Path> files = Files.walk(sources)) {
                        files.map(file -> sources.relativize(file).toString().replace(File.separatorChar, '.'))
                                .filter(name -> name.endsWith(".java") && !name.endsWith("package-info.java"))
                                .forEach(name -> modules.put(name.substring(0, name.lastIndexOf('.')), module));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Map.copyOf(modules);
    }
}
