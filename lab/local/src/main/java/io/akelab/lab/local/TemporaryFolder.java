package io.akelab.lab.local;

import io.akelab.lab.client.LabException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder, which is deleted with all that it holds. */
final class TemporaryFolder implements AutoCloseable {
    final Path path;

    TemporaryFolder() {
        try {
            path = Files.createTempDirectory("akelab-");
        } catch (IOException e) {
            throw new LabException("cannot make a temporary folder: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
