package io.akelab.lab.local;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.console.ConsoleServer;
import io.akelab.lab.control.ControlServer;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.sctp.Sctp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every node of a lab and its control service, started together and closed together. */
public final class LocalLab implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalLab.class);
    private static final int VERY_MANY_UES = 200_000;
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final Address ANY_PORT = new Address(Address.LOOPBACK, 0);
    private static final String IN_MEMORY = "";

    /**
     * How a lab is run.
     *
     * @param processes gives each node its own JVM
     * @param store where subscribers are kept, or null for a file that is deleted with the lab
     */
    public record Settings(boolean processes, @Nullable String store, Address control, Address metrics) {
        /** On free ports, with a store on disk that is deleted afterwards. */
        public static Settings throwAway(boolean processes) {
            return new Settings(processes, null, ANY_PORT, ANY_PORT);
        }

        /** As {@link #throwAway}, but the store is in memory where that makes no difference, which starts sooner. */
        public static Settings quick(LabSpec lab, boolean processes) {
            boolean shared = processes || lab.getReplicas().getArpf() > 1 || lab.getHomeNetworksCount() > 0;
            return new Settings(processes, shared ? null : IN_MEMORY, ANY_PORT, ANY_PORT);
        }

        boolean lasts() {
            return store != null && !store.equals(IN_MEMORY);
        }
    }

    private final Deque<AutoCloseable> parts;
    private final ControlServer control;
    private final Address address;

    private LocalLab(Deque<AutoCloseable> parts, ControlServer control, Address address) {
        this.parts = parts;
        this.control = control;
        this.address = address;
    }

    /** A lab on free ports that leaves nothing behind. */
    public static LocalLab start(LabSpec lab, boolean processes) {
        return start(lab, Settings.quick(lab, processes));
    }

    /** Returns once every node is up with all its links. */
    public static LocalLab start(LabSpec lab, Settings settings) {
        return start(lab, settings, 0);
    }

    /** The same, for a load of this many UEs. The nodes' processes get the garbage collector that suits it. */
    public static LocalLab start(LabSpec lab, Settings settings, long ues) {
        Sctp.require(Topology.of(lab));
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            PortBlocks ports = new PortBlocks(settings.lasts());
            parts.push(ports);
            LabSpec placed = ports.assign(settings.lasts() ? lab : withTemporaryAuthority(lab, parts));
            String store = settings.store() == null
                    ? temporaryFolder(parts).resolve("subscribers.db").toString()
                    : settings.store();
            if (settings.processes()) {
                Children children = new Children(placed, store, tuning(settings, ues));
                parts.push(children);
                await(children.start());
            } else {
                JvmWarmUp shared = new JvmWarmUp(placed, name -> true);
                Topology.of(placed)
                        .nodes()
                        .keySet()
                        .forEach(name -> parts.push(Nodes.start(placed, name, store, shared)));
            }
            ControlServer control = ControlServer.start(
                    placed, settings.control().resolve(), settings.metrics().resolve());
            parts.push(control);
            control.awaitReady(START_TIME);
            return new LocalLab(parts, control, new Address(settings.control().host(), control.port()));
        } catch (RuntimeException e) {
            close(parts);
            throw e;
        }
    }

    private static List<String> tuning(Settings settings, long ues) {
        if (settings.lasts()) {
            return List.of("warm-up.options");
        }
        return ues < VERY_MANY_UES ? List.of() : List.of("large.options");
    }

    /** Of the control API. */
    public Address address() {
        return address;
    }

    /** Has the nodes compile their code while the lab is idle, which is worth it for a lab that lasts. It returns at once. */
    public void warmUp() {
        control.lab().fleet.warmUp();
    }

    /** Whether a {@link #warmUp} has yet to end. */
    public boolean isWarmingUp() {
        return CompletableFuture.supplyAsync(
                        control.lab().fleet::isWarmingUp, control.lab().fleet.loop())
                .join();
    }

    /** Serves the console until the lab is closed, and gives its URL. */
    public String serveConsole(Address at) {
        ConsoleServer console = ConsoleServer.start(control, at.resolve());
        parts.push(console);
        return console.url();
    }

    public LabClient connect() {
        return LabClient.connect(address, null, null);
    }

    @Override
    public void close() {
        close(parts);
    }

    static void close(Deque<AutoCloseable> parts) {
        // Ctrl-C comes as an interrupt, which must not cut the clearing up short.
        boolean interrupted = Thread.interrupted();
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("could not shut down cleanly: {}", e.toString());
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void await(CompletableFuture<Void> started) {
        try {
            started.get(START_TIME.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new LabException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
        } catch (TimeoutException e) {
            throw new LabException("the nodes did not start within " + START_TIME.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** TLS links need an authority, which would otherwise be left in the working directory. */
    static LabSpec withTemporaryAuthority(LabSpec lab, Deque<AutoCloseable> parts) {
        boolean needed =
                lab.getLinksCount() > 0 && lab.getAccess().getCredentials().isEmpty();
        return needed
                ? lab.toBuilder()
                        .setAccess(lab.getAccess().toBuilder()
                                .setCredentials(temporaryFolder(parts)
                                        .resolve("credentials")
                                        .toString()))
                        .build()
                : lab;
    }

    private static Path temporaryFolder(Deque<AutoCloseable> parts) {
        TemporaryFolder folder = new TemporaryFolder();
        parts.push(folder);
        return folder.path;
    }
}
