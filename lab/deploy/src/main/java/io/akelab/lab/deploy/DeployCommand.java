package io.akelab.lab.deploy;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab deploy}. */
@Command(
        name = "deploy",
        description = "Writes a lab's deployment for Docker Compose or Kubernetes, or makes its credentials.",
        synopsisSubcommandLabel = "TARGET",
        subcommands = {DeployCommand.ToCompose.class, DeployCommand.ToKubernetes.class, CredentialsCommand.class})
public final class DeployCommand {
    static final String DEFAULT_IMAGE = "akelab:0.1.0";

    private static final Pattern IMAGE = Pattern.compile("[a-z0-9][A-Za-z0-9._/:@-]{0,400}[A-Za-z0-9]");

    /** What both targets take, and how their files are written. */
    abstract static class Writer implements Callable<Integer> {
        @Parameters(arity = "0..1", paramLabel = "LAB_FILE", description = "Default: the default lab.")
        @Nullable
        Path file;

        @Option(
                names = {"-o", "--output"},
                paramLabel = "DIR",
                description = "Where to write. Default: ${DEFAULT-VALUE}.")
        Path folder = Path.of("deployment");

        @Option(names = "--image", paramLabel = "NAME", description = "The nodes' image. Default: ${DEFAULT-VALUE}.")
        String image = DEFAULT_IMAGE;

        @Option(names = "--force", description = "Replaces files that differ.")
        boolean force;

        @Mixin
        CommandOutput output = new CommandOutput();

        abstract Map<String, String> files(LabSpec lab);

        abstract String nextCommand();

        /** The folder of the deployment under which its plug-ins go. */
        abstract String pluginFolder();

        @Override
        public Integer call() {
            if (!IMAGE.matcher(image).matches()) {
                throw new InputException("--image: expected an image's name, such as " + DEFAULT_IMAGE + ", found "
                        + Names.quote(image));
            }
            Map<String, byte[]> files = new LinkedHashMap<>();
            files(LabFile.specOf(file)).forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
            files.putAll(new PluginFiles().under(pluginFolder()));
            try {
                write(files);
            } catch (IOException e) {
                throw new InputException("cannot write to " + folder + ": " + e);
            }
            report(files.keySet());
            return 0;
        }

        private void write(Map<String, byte[]> files) throws IOException {
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                Path path = folder.resolve(entry.getKey());
                if (!force && Files.exists(path) && !Arrays.equals(Files.readAllBytes(path), entry.getValue())) {
                    throw new InputException(path + " exists and differs, so nothing was written; --force replaces it");
                }
            }
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                Path path = folder.resolve(entry.getKey()).toAbsolutePath();
                Path parent = Files.createDirectories(requireNonNull(path.getParent()));
                // Containers read the file as another user, so it is the folder that keeps the keys private.
                if (path.endsWith(ContainerLab.PRIVATE_FILE)
                        && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwx------"));
                }
                Files.write(path, entry.getValue());
            }
        }

        private void report(Set<String> names) {
            if (output.json()) {
                JsonArray paths = new JsonArray();
                names.forEach(name -> paths.add(folder.resolve(name).toString()));
                JsonObject json = new JsonObject();
                json.add("files", paths);
                output.print(json);
            } else {
                names.forEach(name -> output.out().println(folder.resolve(name)));
                output.err().println("Next, in " + folder + ": " + nextCommand());
            }
        }
    }

    @Command(name = "compose", description = "Writes docker-compose.yml, compose/ and monitoring/.")
    static final class ToCompose extends Writer {
        @Override
        Map<String, String> files(LabSpec lab) {
            return Compose.files(lab, image, image.equals(DEFAULT_IMAGE) ? buildContext() : null);
        }

        @Override
        String nextCommand() {
            return "docker compose up";
        }

        @Override
        String pluginFolder() {
            return "compose";
        }

        /** The checkout that is written into, or else the one that this code was built in. */
        private @Nullable String buildContext() {
            if (isCheckout(folder)) {
                return ".";
            }
            try {
                Path code = Path.of(Compose.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                return Stream.iterate(code, Objects::nonNull, Path::getParent)
                        .filter(ToCompose::isCheckout)
                        .map(Path::toString)
                        .findFirst()
                        .orElse(null);
            } catch (URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }

        private static boolean isCheckout(Path folder) {
            return Files.exists(folder.resolve("dist/bin/akelab"));
        }
    }

    @Command(name = "k8s", description = "Writes the Kustomize base k8s/, the overlay k8s-legacy/, and monitoring/.")
    static final class ToKubernetes extends Writer {
        @Override
        Map<String, String> files(LabSpec lab) {
            return Kubernetes.files(lab, image);
        }

        @Override
        String nextCommand() {
            return "kubectl apply -k k8s";
        }

        @Override
        String pluginFolder() {
            return "k8s";
        }
    }
}
