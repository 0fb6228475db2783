package io.akelab.lab.control;

import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.Access;
import io.akelab.runtime.host.MetricsServer;
import io.akelab.runtime.host.StandardServices;
import io.akelab.runtime.host.Transport;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.Status;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The control service on its ports. It may start before or after the nodes. */
public final class ControlServer implements AutoCloseable {
    private static final int SHUTDOWN_SECONDS = 5;

    /** An outside AMF that refuses a cell, or cannot be reached, is waited for no longer than this. */
    private static final Duration OUTSIDE_PATIENCE = Duration.ofSeconds(5);

    private final Lab lab;
    private final Server server;
    private final MetricsServer metricsServer;

    private ControlServer(Lab lab, Server server, MetricsServer metricsServer) {
        this.lab = lab;
        this.server = server;
        this.metricsServer = metricsServer;
    }

    /**
     * Returns once both ports are bound; port 0 takes a free one.
     *
     * @throws SpecException if the lab is wrong
     * @throws PortException if it cannot listen
     */
    public static ControlServer start(LabSpec spec, InetSocketAddress control, InetSocketAddress metrics) {
        EventLoop loop = Transport.nextLoop();
        PrometheusMeterRegistry registry = MetricsServer.newRegistry(Topology.CONTROL, "control");
        Lab lab = new Lab(spec, new Loop(loop), registry);
        MetricsServer metricsServer = null;
        try {
            metricsServer = new MetricsServer(Topology.CONTROL, metrics, loop, registry, () -> true, lab::healthy);
            Server server = Transport.start(
                    Topology.CONTROL,
                    control,
                    StandardServices.with(
                            Access.controlServer(lab.fleet.topology(), control, loop),
                            ServerInterceptors.intercept(new ControlService(lab), new LateHeaders())));
            lab.fleet.start();
            return new ControlServer(lab, server, metricsServer);
        } catch (RuntimeException failure) {
            if (metricsServer != null) {
                metricsServer.close();
            }
            lab.fleet.close();
            throw failure;
        }
    }

    /** For the console, which runs on the same loop. */
    public Lab lab() {
        return lab;
    }

    public int port() {
        return server.getPort();
    }

    public int metricsPort() {
        return metricsServer.port();
    }

    /**
     * Blocks until every node and link is up and the lab's subscribers are stored.
     *
     * @throws StatusRuntimeException UNAVAILABLE, naming what is still down, or the store's refusal of the subscribers
     */
    public void awaitReady(Duration limit) {
        Loop loop = lab.fleet.loop();
        if (lab.fleet.topology().n2().hasOutsideCore()) {
            awaitOutsideCore(loop, limit);
        }
        Status status = CompletableFuture.completedFuture(limit)
                .thenComposeAsync(
                        time -> loop.poll(time, lab::readiness, now -> now.getCode() != Status.Code.UNAVAILABLE), loop)
                .join();
        if (!status.isOk()) {
            throw status.withDescription("the lab is not ready: " + status.getDescription())
                    .asRuntimeException();
        }
    }

    private void awaitOutsideCore(Loop loop, Duration limit) {
        Optional<String> problem = CompletableFuture.completedFuture(limit)
                .thenComposeAsync(
                        time -> loop.poll(
                                time,
                                () -> Census.take(lab.fleet),
                                census -> census.missing().isEmpty()
                                        || census.problem().isPresent()),
                        loop)
                .thenCompose(first -> loop.poll(
                        OUTSIDE_PATIENCE,
                        () -> Census.take(lab.fleet),
                        census -> census.problem().isEmpty()))
                .join()
                .problem();
        if (problem.isPresent()) {
            throw Status.UNAVAILABLE
                    .withDescription("the lab is not ready: " + problem.get())
                    .asRuntimeException();
        }
    }

    @Override
    public void close() {
        server.shutdownNow();
        lab.fleet.close();
        metricsServer.close();
        try {
            server.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
