package io.akelab.lab.internal.prove.model;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** The place where a model's files are: a directory, or a folder in a jar. */
public final class Folder {
    /** The lab's own models. */
    static final Folder BUILT_IN = inJar(Folder.class.getClassLoader(), "models/", "");

    /** A file's text, and its name for messages. */
    public record File(String place, String text) {}

    private final Function<String, Optional<File>> reader;

    private Folder(Function<String, Optional<File>> reader) {
        this.reader = reader;
    }

    static Folder onDisk(Path directory) {
        return new Folder(name -> Optional.of(directory.resolve(name))
                .filter(Files::exists)
                .map(file -> new File(file.toString(), TextFile.read(file, TextFile.MOST_BYTES))));
    }

    /** {@code prefix} is empty or ends with a slash. {@code jar} is what messages put before a file's name. */
    static Folder inJar(ClassLoader loader, String prefix, String jar) {
        return new Folder(name -> {
            // A plug-in's own file must win over one of the lab's with the same name.
            URL url = loader instanceof URLClassLoader own ? own.findResource(prefix + name) : null;
            return Optional.ofNullable(url == null ? loader.getResource(prefix + name) : url)
                    .map(found -> read(found, jar + prefix + name));
        });
    }

    private static File read(URL url, String place) {
        try {
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new File(place, new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
            }
        } catch (IOException e) {
            throw new InputException(place + ": the file cannot be read");
        }
    }

    public Optional<File> find(String name) {
        return reader.apply(name);
    }

    /** A file of this folder, or else the one of the lab's own models, whose shared parts any model may use. */
    Optional<File> findSource(String name) {
        return find(name).or(() -> BUILT_IN.find(name));
    }

    /** A scenario in this folder, or else that of one of the lab's experiments. The name has no extension. */
    public Optional<File> findScenario(String name) {
        return findSource(name + ".yaml")
                .or(() -> inJar(Folder.class.getClassLoader(), "scenarios/experiments/", "")
                        .find(name + ".yaml"));
    }
}
