package io.akelab.lab.console.internal;

import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files that a run is saved in. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Called before a run, so that a file that cannot be written does not show only after it. */
    public static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || folder == null) {
            throw new InputException("cannot write " + file + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException("cannot write " + file + ": its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException("cannot write " + file + ": permission denied");
        }
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    public static LabException cannotWrite(Path file, IOException cause) {
        return new LabException("cannot write " + file + ": " + cause.getMessage(), cause);
    }
}
