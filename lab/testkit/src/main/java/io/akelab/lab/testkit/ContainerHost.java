package io.akelab.lab.testkit;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.LabSpec;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;

/**
 * A whole lab in one container. Docker publishes the control port on every interface, so the lab demands its token. This
 * is the only class that needs Testcontainers.
 */
final class ContainerHost implements LabHost {
    private static final int CONTROL_PORT = 7700;
    private static final Duration START_TIME = Duration.ofMinutes(3);
    private static final String LAB_FILE = "/etc/akelab/lab.yaml";
    private static final String CREDENTIALS = "/var/lib/akelab/credentials";

    private final GenericContainer<?> container;
    private final String token;

    ContainerHost(LabSpec lab, String image) {
        LabSpec.Builder inside = lab.toBuilder().clearAddresses();
        inside.getAccessBuilder().setCredentials(CREDENTIALS);
        Queue<String> log = new ConcurrentLinkedQueue<>();
        container = new GenericContainer<>(image);
        container
                .withEnv("AKELAB_STORE", "/var/lib/akelab/subscribers.db")
                .withCopyToContainer(Transferable.of(Json.indented(Json.of(inside.build()))), LAB_FILE)
                .withCommand("akelab", "up", LAB_FILE, "--listen", "0.0.0.0:" + CONTROL_PORT)
                .withExposedPorts(CONTROL_PORT)
                .withLogConsumer(line -> log.add(line.getUtf8String()))
                .waitingFor(Wait.forLogMessage("The lab is ready.*\\s*", 1).withStartupTimeout(START_TIME));
        try {
            container.start();
            token = inside.getAccess().getWaiveToken() ? "" : readToken(container);
        } catch (RuntimeException e) {
            container.stop();
            throw new LabException(
                    ("the lab did not start in " + image + ": " + e.getMessage() + "\n" + String.join("", log)).strip(),
                    e);
        }
    }

    private static String readToken(GenericContainer<?> container) {
        return container.copyFileFromContainer(
                CREDENTIALS + "/lab/token", in -> new String(in.readAllBytes(), StandardCharsets.UTF_8).strip());
    }

    @Override
    public Address address() {
        return new Address(container.getHost(), container.getMappedPort(CONTROL_PORT));
    }

    @Override
    public LabClient connect() {
        return LabClient.connect(address(), token.isEmpty() ? null : token, null);
    }

    @Override
    public String serveConsole(Address at) {
        throw new UnsupportedOperationException("a lab in a container publishes only its control API");
    }

    @Override
    public void warmUp() {
        // `akelab up` has begun it already.
    }

    @Override
    public void stop() {
        container.stop();
    }
}
