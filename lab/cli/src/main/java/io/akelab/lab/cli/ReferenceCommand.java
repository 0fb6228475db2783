package io.akelab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.console.internal.OutputFiles;
import io.akelab.lab.files.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "reference", description = "Writes the manual's reference pages, from the commands and the protos.")
final class ReferenceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "A folder that exists. In a checkout, docs/reference.")
    Path folder = Path.of("");

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        Map<String, String> pages = new TreeMap<>(ProtoReference.pages());
        pages.put("commands.md", CommandReference.page(Main.commandLine("")));
        pages.keySet().forEach(name -> requireReplaceable(folder.resolve(name)));
        JsonArray files = new JsonArray();
        pages.forEach((name, text) -> {
            OutputFiles.write(folder.resolve(name), text);
            files.add(folder.resolve(name).toString());
        });
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.add("files", files);
            output.print(json);
        } else {
            files.forEach(file -> output.out().println(file.getAsString()));
        }
        return 0;
    }

    /** The manual has pages of the same names that were written by hand. */
    private static void requireReplaceable(Path file) {
        OutputFiles.checkWritable(file);
        try {
            if (Files.exists(file)
                    && !Files.readString(file, StandardCharsets.ISO_8859_1).contains(Markdown.GENERATED)) {
                throw new InputException(file + " is not a generated page; name another folder");
            }
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage());
        }
    }
}
