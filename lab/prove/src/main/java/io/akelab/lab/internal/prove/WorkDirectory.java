package io.akelab.lab.internal.prove;

import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the provers' inputs and outputs go: a directory of the user's, or one that is deleted afterwards. */
record WorkDirectory(Path path, boolean temporary) implements AutoCloseable {
    static WorkDirectory of(@Nullable Path kept) {
        try {
            return kept == null
                    ? new WorkDirectory(Files.createTempDirectory("akelab-prove-"), true)
                    : new WorkDirectory(writable("--keep", kept), false);
        } catch (IOException e) {
            throw new LabException("cannot make a temporary folder: " + e.getMessage(), e);
        }
    }

    /** Makes the directory that an option names, if it is not there yet. */
    static Path writable(String option, Path directory) {
        try {
            if (Files.isWritable(Files.createDirectories(directory))) {
                return directory;
            }
            throw new InputException(option + ": " + directory + " is not writable");
        } catch (FileAlreadyExistsException e) {
            throw new InputException(option + ": expected a directory, and " + e.getFile() + " is a file");
        } catch (IOException e) {
            throw new InputException(option + ": the directory " + directory + " cannot be made");
        }
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            try (Stream<Path> files = Files.walk(path)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
