package io.akelab.lab.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.subscribers.ExportFormat;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes the subscribers, with their keys, to a file that only you can read.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard output, which needs --show-keys.")
    @Nullable
    Path file;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, yaml, open5gs or srsran. Default: by the file's name, or else csv.")
    @Nullable
    ExportFormat format;

    @Option(names = "--force", description = "Replaces a file that exists.")
    boolean force;

    @Option(names = "--show-keys", description = "Allows keys on standard output.")
    boolean showKeys;

    @Mixin
    DirectoryOptions where = new DirectoryOptions();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        if (file == null) {
            if (!showKeys || output.json()) {
                throw new InputException(
                        showKeys
                                ? "for JSON, use 'subscribers list --json --show-keys' or --format open5gs"
                                : "an export holds keys; name a file, or add --show-keys to print it");
            }
            Objects.requireNonNullElse(format, ExportFormat.CSV).write(where.list(true), output.out());
            return 0;
        }
        if (Files.exists(file) && !(force && Files.isRegularFile(file))) {
            throw new InputException(
                    file + (Files.isRegularFile(file) ? " exists; add --force to replace it" : " is not a file"));
        }
        List<SubscriberSpec> subscribers = where.list(true);
        ExportFormat chosen = Objects.requireNonNullElse(format, ExportFormat.of(file));
        StringWriter text = new StringWriter();
        chosen.write(subscribers, new PrintWriter(text));
        write(file, text.toString());
        JsonObject json = new JsonObject();
        json.addProperty("format", Names.of(chosen));
        json.addProperty("exported", subscribers.size());
        output.out()
                .println(
                        output.json()
                                ? Json.indented(json)
                                : "Wrote " + Table.number(subscribers.size()) + " to " + file + " as "
                                        + Names.of(chosen) + ".");
        return 0;
    }

    /**
     * Writes through a temporary file, so that other users can never read the keys and a failure keeps any earlier
     * export.
     */
    private static void write(Path file, String text) {
        try {
            Path draft =
                    Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".akelab-", ".part");
            try {
                Files.move(Files.writeString(draft, text), file, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException
                    ? "no such folder"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException(file + ": cannot be written: " + cause);
        }
    }
}
