package io.akelab.runtime.host;

import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.WarmUp;
import io.akelab.runtime.node.CoreServices;
import io.akelab.runtime.node.Meters;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.NodeLogic;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One node on real sockets. It listens on the node's ports and dials its peers, which may start before or after it. */
public final class NodeHost implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NodeHost.class);
    private static final int SHUTDOWN_SECONDS = 5;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Topology topology;
    private final Node node;
    private final EventLoop loop;
    private final PrometheusMeterRegistry registry;
    private final NodeGuard guard;
    private final NettyPlatform platform;
    private final NodeCore core;

    private NodeHost(Topology topology, String name, Function<NodeContext, NodeLogic> logic, EventLoop loop) {
        this.topology = topology;
        this.loop = loop;
        node = topology.node(name);
        registry = MetricsServer.newRegistry(name, node.role().label());
        guard = new NodeGuard(topology, name, registry);
        platform = new NettyPlatform(topology, name, loop, guard);
        parts.push(platform);
        core = new NodeCore(topology, name, platform, registry, logic);
    }

    /**
     * Starts a node, and returns once its ports are bound. It closes {@code resource} last of all.
     *
     * @throws PortException if it cannot listen
     * @throws CredentialsException if it needs a certificate and has none that it can use
     */
    public static NodeHost start(
            Topology topology, String name, Function<NodeContext, NodeLogic> logic, AutoCloseable resource) {
        return start(topology, name, logic, resource, WarmUp.NONE);
    }

    /** The same, for a node whose JVM the control service can have warmed up. It closes {@code warmUp} too. */
    public static NodeHost start(
            Topology topology,
            String name,
            Function<NodeContext, NodeLogic> logic,
            AutoCloseable resource,
            WarmUp warmUp) {
        NodeHost host;
        try {
            host = new NodeHost(topology, name, logic, Transport.nextLoop());
        } catch (RuntimeException e) {
            close(name, resource);
            throw e;
        }
        host.parts.addLast(resource);
        host.parts.push(warmUp);
        return host.open(() -> host.openToTheLab(warmUp));
    }

    /**
     * Starts a node of a warm-up. It has its protocol links, but no port for orders or metrics, and logs only trouble.
     *
     * @param orderer is handed the node, which it may use on {@code loop}
     */
    public static NodeHost startThrowAway(
            Topology topology,
            String name,
            Function<NodeContext, NodeLogic> logic,
            EventLoop loop,
            Consumer<NodeCore> orderer) {
        NodeHost host = new NodeHost(topology, name, logic, loop);
        host.core.logOnlyTrouble();
        return host.open(() -> orderer.accept(host.core));
    }

    private NodeHost open(Runnable lastStep) {
        try {
            loop.submit(core::start).syncUninterruptibly();
            parts.push(() -> loop.submit(core::stop).syncUninterruptibly());
            CoreServices.of(node.role())
                    .ifPresent(service -> serve(
                            Port.SERVICE,
                            server -> guard.service(server)
                                    .addService(BatchService.of(service, core, platform, topology)),
                            CoreService.of(service, core, topology)));
            openFramedLinks();
            StandardLinks standard = new StandardLinks(core, topology, node, loop);
            parts.push(standard);
            standard.open();
            platform.connect();
            lastStep.run();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        return this;
    }

    private void openToTheLab(WarmUp warmUp) {
        Gauge.builder("akelab.contexts", core::contexts)
                .description("UE contexts that the node holds")
                .register(registry);
        serve(
                Port.ADMIN,
                guard::admin,
                new AdminService(
                                core,
                                platform,
                                () -> warmUpSlice(warmUp),
                                new TimedStart(platform, warmUp, new IdleCores(platform)))
                        .bindService());
        parts.push(new MetricsServer(node.name(), node.bindAddress(Port.METRICS), loop, registry, core::running));
    }

    /** The last slice makes the node's own meters, which its first procedures would otherwise stop to do. */
    private CompletableFuture<Boolean> warmUpSlice(WarmUp warmUp) {
        return warmUp.advance(loop)
                .thenCompose(more -> more
                        ? CompletableFuture.completedFuture(true)
                        : CompletableFuture.runAsync(() -> Meters.startAtZero(registry, node.role()), Transport.WORKERS)
                                .thenRunAsync(core::lookUpMeters, loop)
                                .thenApply(done -> false));
    }

    private void openFramedLinks() {
        Set<LinkKind> accepted = EnumSet.noneOf(LinkKind.class);
        for (Edge edge : topology.edges()) {
            if (topology.n2().isStandard(edge)) {
                continue;
            }
            if (edge.framed() && edge.to().equals(node.name()) && accepted.add(edge.kind())) {
                Channel listener = Transport.listen(
                        node.name(),
                        node.bindAddress(Port.of(edge.kind())),
                        loop,
                        guard.accepting(edge.kind())
                                .andThen(channel -> channel.pipeline()
                                        .addLast(new FramedConnection(core, edge.kind(), null, channel))));
                parts.push(() -> listener.close().awaitUninterruptibly());
            } else if (edge.framed() && edge.from().equals(node.name())) {
                Dialler dialler = new Dialler(core, edge, topology.node(edge.to()), loop, guard.dialling(edge));
                parts.push(dialler);
                loop.execute(dialler::dial);
            }
        }
    }

    private void serve(Port port, UnaryOperator<NettyServerBuilder> guard, ServerServiceDefinition service) {
        InetSocketAddress address = node.bindAddress(port);
        Server server = Transport.start(
                node.name(), address, StandardServices.with(guard.apply(Transport.grpcServer(address, loop)), service));
        parts.push(() -> server.shutdownNow().awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS));
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            close(node.name(), parts.pop());
        }
    }

    private static void close(String name, AutoCloseable part) {
        try {
            part.close();
        } catch (Exception e) {
            LOG.warn("{}: could not shut down cleanly: {}", name, e.toString());
        }
    }
}
