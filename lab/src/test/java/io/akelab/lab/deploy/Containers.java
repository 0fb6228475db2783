package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.host.ControlClient;
import io.grpc.ManagedChannel;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;

/** A lab with a container for each node, from the project's image and with the files that a deployment gives them. */
final class Containers implements AutoCloseable {
    private static final Duration START = Duration.ofMinutes(3);

    private final Network network = Network.newNetwork();
    private final Map<String, GenericContainer<?>> running = new ConcurrentHashMap<>();
    private final Path credentials;
    private final String labFile;
    private final ManagedChannel channel;

    Containers(LabSpec spec, Path credentials) throws IOException, InterruptedException {
        buildImage();
        this.credentials = credentials;
        ContainerLab lab = new ContainerLab(spec);
        labFile = lab.files(".", Topology.CONTROL).get("./" + lab.privateFile());
        Authority.issue(credentials, ContainerLab.holders(lab.topology()));
        Stream.concat(lab.topology().nodes().keySet().stream(), Stream.of(Topology.CONTROL))
                .parallel()
                .forEach(name -> create(name, credentials.resolve(name)));
        GenericContainer<?> control = running.get(Topology.CONTROL);
        channel = ControlClient.channel(
                        control.getHost(),
                        control.getMappedPort(ContainerLab.CONTROL_PORT),
                        Files.readString(credentials.resolve("lab/token")),
                        null)
                .build();
    }

    ControlGrpc.ControlBlockingStub control() {
        return ControlGrpc.newBlockingStub(channel);
    }

    String logs(String name) {
        return running.get(name).getLogs();
    }

    /** Replaces a node's container by one with these credentials. */
    void replace(String name, Path identity) {
        running.remove(name).stop();
        create(name, identity);
    }

    void replace(String name) {
        replace(name, credentials.resolve(name));
    }

    /** With SIGKILL. */
    void kill(String name) {
        GenericContainer<?> container = running.get(name);
        container.getDockerClient().killContainerCmd(container.getContainerId()).exec();
    }

    void restart(String name) {
        GenericContainer<?> container = running.get(name);
        container
                .getDockerClient()
                .restartContainerCmd(container.getContainerId())
                .exec();
    }

    @Override
    public void close() {
        channel.shutdownNow();
        running.values().parallelStream().forEach(GenericContainer::stop);
        network.close();
    }

    private void create(String name, Path identity) {
        GenericContainer<?> container = new GenericContainer<>(DeployCommand.DEFAULT_IMAGE);
        running.put(name, container);
        container
                .withNetwork(network)
                .withNetworkAliases(name)
                .withEnv("AKELAB_STORE", "/var/lib/akelab/subscribers.db")
                .withCopyToContainer(Transferable.of(labFile), "/etc/akelab/lab.yaml")
                .withCommand("akelab", "node", name, "--file", "/etc/akelab/lab.yaml")
                .waitingFor(Wait.forLogMessage(".* is running.*\\s*", 1).withStartupTimeout(START));
        if (name.equals(Topology.CONTROL)) {
            container.withExposedPorts(ContainerLab.CONTROL_PORT);
            container.setCommand(String.join(" ", container.getCommandParts()) + " --listen 0.0.0.0:7700");
        }
        try (Stream<Path> files = Files.list(identity)) {
            for (Path file : files.toList()) {
                container.withCopyToContainer(
                        Transferable.of(Files.readAllBytes(file)), "/credentials/" + name + "/" + file.getFileName());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        container.start();
    }

    static void buildImage() throws IOException, InterruptedException {
        Process build = new ProcessBuilder(
                        "docker",
                        "build",
                        "--build-arg=BUILD_IMAGE",
                        "--build-arg=RUNTIME_IMAGE",
                        "--tag=" + DeployCommand.DEFAULT_IMAGE,
                        ".")
                .directory(new File(System.getProperty("akelab.root")))
                .redirectErrorStream(true)
                .start();
        String output = new String(build.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(build.waitFor()).as(output).isZero();
    }
}
