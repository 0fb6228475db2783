package io.akelab.lab.deploy;

import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.credentials.CredentialsException;
import java.io.IOException;
import java.nio.file.Files;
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

@Command(
        name = "credentials",
        description =
                "Makes the lab CA and a folder for each node, for the control service and for clients. It keeps what exists.")
final class CredentialsCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "LAB_FILE",
            description = "Its access.credentials names the folder. Default: the default lab.")
    @Nullable
    Path file;

    @Option(
            names = "--secrets",
            paramLabel = "FILE",
            description = "Also writes them, less the CA's key, as Kubernetes Secrets.")
    @Nullable
    Path secrets;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        Topology topology = Topology.of(LabFile.specOf(file));
        Path root = topology.access().credentials();
        List<String> holders = ContainerLab.holders(topology);
        Authority.issue(root, holders);
        Authority.issuePassword(root.resolve(ContainerLab.POSTGRES).resolve("password"));
        if (secrets != null) {
            writePrivately(secrets.toAbsolutePath(), Kubernetes.secrets(topology, root));
        }
        JsonObject json = new JsonObject();
        json.addProperty("folder", root.toString());
        json.add("holders", new com.google.gson.Gson().toJsonTree(holders));
        output.out()
                .println(
                        output.json()
                                ? Json.indented(json)
                                : root + " has credentials for " + String.join(", ", holders));
        return 0;
    }

    /** Only its owner can read a temporary file. */
    private static void writePrivately(Path path, String text) {
        try {
            Path draft = Files.createTempFile(Objects.requireNonNullElse(path.getParent(), path), ".", ".new");
            Files.move(Files.writeString(draft, text), path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new CredentialsException("cannot write " + path, e);
        }
    }
}
