package io.akelab.lab.audit;

import io.akelab.lab.files.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words for what went wrong with a recording file. */
final class FileErrors {
    private FileErrors() {}

    static InputException of(Path file, IOException failure) {
        String problem;
        if (failure instanceof FileAlreadyExistsException) {
            problem = "the file exists; name a new one";
        } else if (failure instanceof NoSuchFileException) {
            problem = "no such file or directory";
        } else if (failure instanceof AccessDeniedException) {
            problem = "permission denied";
        } else {
            problem = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        }
        return new InputException(file + ": " + problem);
    }
}
