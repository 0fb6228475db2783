package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.lab.subscribers.Directory;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "delete", description = "Removes a subscriber. A running lab also deregisters its UE.")
final class DeleteCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "A subscriber's name.")
    String name = "";

    @Mixin
    DirectoryOptions where = new DirectoryOptions();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        try (Directory directory = where.openExisting()) {
            directory.delete(name);
        }
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.addProperty("deleted", name);
            output.print(json);
        } else {
            output.out().println("Deleted " + name + ".");
        }
        return 0;
    }
}
