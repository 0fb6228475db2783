package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.lab.client.Address;
import io.akelab.lab.files.Json;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.LocalLab;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "up", description = "Keeps a lab running until Ctrl-C. Its subscribers and their SQN stay on disk.")
final class UpCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A lab file, or a scenario whose lab is used. Default: the default lab.")
    @Nullable
    Path file;

    @Option(names = "--processes", description = "Gives each node its own JVM.")
    boolean processes;

    @Mixin
    HostOptions host = new HostOptions();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() throws InterruptedException {
        LocalLab.Settings settings = new LocalLab.Settings(processes, host.store(), host.listen, host.metrics());
        try (LocalLab lab = LocalLab.start(LabFile.specOf(file), settings)) {
            announce(lab, lab.serveConsole(host.console()));
            if (host.warmsUp()) {
                lab.warmUp();
            }
            Thread.currentThread().join();
        }
        return 0;
    }

    private void announce(LocalLab lab, String console) {
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.addProperty("address", lab.address().toString());
            json.addProperty("console", console);
            output.out().println(Json.oneLine(json));
            return;
        }
        String option = lab.address().equals(Address.DEFAULT) ? "" : " --lab " + lab.address();
        output.out().println("The lab is ready at " + lab.address() + ". Ctrl-C stops it.");
        output.out().println("  console  " + console);
        output.out()
                .println("  store    " + host.store().replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//"));
        output.out().println("  next     akelab status" + option + ", in another terminal");
    }
}
