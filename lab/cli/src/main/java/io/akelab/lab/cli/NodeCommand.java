package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.lab.console.ConsoleServer;
import io.akelab.lab.control.ControlServer;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.NodeProcess;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "node",
        description = "Runs one node of a lab file, as a container does. Nodes start in any order and find each other.")
final class NodeCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "NAME",
            description = "A node, such as gnb1 or arpf, or 'lab' for the control service.")
    String name = "";

    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            defaultValue = "${env:AKELAB_FILE}",
            description = "The lab file. Default: $AKELAB_FILE, or else the default lab.")
    @Nullable
    Path file;

    @Mixin
    HostOptions host = new HostOptions();

    @Mixin
    Output output = new Output();

    @Override
    @SuppressWarnings("try") // The node runs for as long as it is open.
    public Integer call() throws Exception {
        LabSpec lab = LabFile.specOf(file);
        List<String> names = new ArrayList<>(Topology.of(lab).nodes().keySet());
        names.add(Topology.CONTROL);
        if (!names.contains(name)) {
            throw new InputException(Names.unknown("node", name, names));
        }
        try (ControlServer control = name.equals(Topology.CONTROL)
                        ? ControlServer.start(
                                lab, host.listen.resolve(), host.metrics().resolve())
                        : null;
                AutoCloseable unused = control == null
                        ? NodeProcess.start(lab, name, host.store())
                        : ConsoleServer.start(control, host.console().resolve())) {
            JsonObject json = new JsonObject();
            json.addProperty("node", name);
            output.out().println(output.json() ? Json.oneLine(json) : name + " is running. Ctrl-C stops it.");
            if (control != null && host.warmsUp()) {
                control.lab().fleet.warmUp();
            }
            Thread.currentThread().join();
        }
        return 0;
    }
}
