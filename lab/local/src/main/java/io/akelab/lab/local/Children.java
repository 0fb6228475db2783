package io.akelab.lab.local;

import com.google.protobuf.StringValue;
import io.akelab.lab.client.LabException;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A JVM for each node. One that ends while the lab lives is started again. */
final class Children implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Children.class);
    private static final Duration RESTART_PAUSE = Duration.ofMillis(500);
    private static final Duration EXIT_TIME = Duration.ofSeconds(5);

    private final LabSpec lab;
    private final Topology topology;
    private final String store;
    private final List<String> tuning;
    private final Map<String, Process> running = new LinkedHashMap<>();
    private boolean closed;

    Children(LabSpec lab, String store, List<String> tuning) {
        this.lab = lab;
        this.tuning = tuning;
        this.topology = Topology.of(lab);
        this.store = store;
    }

    /** Completes once every node listens, or as soon as one cannot. */
    CompletableFuture<Void> start() {
        CompletableFuture<Void> all = new CompletableFuture<>();
        AtomicInteger awaited = new AtomicInteger(topology.nodes().size());
        for (String name : topology.nodes().keySet()) {
            Thread keeper = new Thread(() -> keep(name, awaited, all), "akelab-keeper-" + name);
            keeper.setDaemon(true);
            keeper.start();
        }
        return all;
    }

    private void keep(String name, AtomicInteger awaited, CompletableFuture<Void> all) {
        try {
            for (Process child = spawn(name); child != null; child = spawn(name)) {
                String ending = follow(name, child, () -> {
                    if (awaited.decrementAndGet() == 0) {
                        all.complete(null);
                    }
                });
                if (all.completeExceptionally(new LabException(ending))) {
                    return;
                }
                Thread.sleep(RESTART_PAUSE.toMillis());
                if (!isClosed()) {
                    LOG.warn("{}; starting it again", ending);
                }
            }
        } catch (IOException | InterruptedException e) {
            String problem = "cannot start a JVM for " + name + ": " + e.getMessage();
            if (!all.completeExceptionally(new LabException(problem, e))) {
                LOG.error(problem);
            }
        }
    }

    private synchronized @Nullable Process spawn(String name) throws IOException {
        if (closed) {
            return null;
        }
        Process child = Jvm.start(NodeProcess.class, List.of(name), tuning);
        running.put(name, child);
        return child;
    }

    /** Follows a child to its end, and says what that was. */
    private String follow(String name, Process child, Runnable started) throws InterruptedException {
        String failure = "";
        try (BufferedReader lines = child.inputReader()) {
            partFor(name).writeDelimitedTo(child.getOutputStream());
            StringValue.of(store).writeDelimitedTo(child.getOutputStream());
            child.getOutputStream().flush();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.equals(NodeProcess.STARTED)) {
                    started.run();
                } else if (line.startsWith(NodeProcess.FAILED)) {
                    failure = line.substring(NodeProcess.FAILED.length());
                } else {
                    LOG.warn("{}: {}", name, line);
                }
            }
        } catch (IOException e) {
            LOG.debug("{} closed its pipe: {}", name, e.toString());
        }
        int status = child.waitFor();
        return failure.isEmpty() ? name + " ended with status " + status : failure;
    }

    /** Long-term keys go only to the two ends that hold them. */
    private LabSpec partFor(String name) {
        Role role = topology.node(name).role();
        return role == Role.ARPF || role == Role.UE_SIM
                ? lab
                : lab.toBuilder().clearSubscribers().clearHomeKeys().build();
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        for (Process child : running.values()) {
            try {
                child.getOutputStream().close();
            } catch (IOException e) {
                child.destroyForcibly();
            }
        }
        CompletableFuture<?>[] exits =
                running.values().stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(exits)
                .completeOnTimeout(null, EXIT_TIME.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        running.values().forEach(child -> child.destroyForcibly().onExit().join());
    }
}
