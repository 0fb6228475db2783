package io.akelab.runtime.host;

import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.node.CoreServices;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies the lab's transports and access rules to one node's ports and connections. It leaves plain ones untouched. */
final class NodeGuard {
    private final Topology topology;
    private final String name;
    private final MeterRegistry registry;
    private @Nullable SslContext serverContext;
    private @Nullable SslContext clientContext;

    NodeGuard(Topology topology, String name, MeterRegistry registry) {
        this.topology = topology;
        this.name = name;
        this.registry = registry;
    }

    /** What a framed connection needs before it is dialled. */
    Consumer<Channel> dialling(Edge edge) {
        if (!edge.tls()) {
            return channel -> {};
        }
        Tls tls = client(edge);
        return channel -> tls.dial(channel, edge.to());
    }

    /** What an accepted framed connection needs. Its link checks the peer's name, once the set-up has given it. */
    Consumer<Channel> accepting(LinkKind kind) {
        List<Edge> edges = arriving(kind);
        if (edges.stream().noneMatch(Edge::tls)) {
            return channel -> {};
        }
        Tls tls = server(kind);
        return edges.stream().allMatch(Edge::tls) ? tls::accept : tls::acceptEither;
    }

    NettyChannelBuilder serviceChannel(Edge edge, EventLoop loop) {
        NettyChannelBuilder channel = Transport.grpcChannel(name, topology.node(edge.to()), Port.SERVICE, loop);
        return edge.tls() ? Access.secure(channel, client(edge), edge.to()) : channel;
    }

    /** A core function with a TLS link answers only the nodes that have a link to it. */
    NettyServerBuilder service(NettyServerBuilder server) {
        LinkKind kind = CoreServices.link(topology.node(name).role());
        List<Edge> edges = topology.edges().stream()
                .filter(edge -> !edge.framed() && edge.to().equals(name))
                .toList();
        // A lone AMF has no N14 link, and must not stand open in a lab that otherwise guards it.
        boolean guarded = edges.isEmpty()
                ? topology.edges().stream().anyMatch(edge -> edge.tls() && edge.touches(name))
                : edges.stream().anyMatch(Edge::tls);
        if (!guarded) {
            return server;
        }
        Map<String, Edge> callers = edges.stream().collect(Collectors.toMap(Edge::from, edge -> edge));
        Map<String, String> links = edges.stream().collect(Collectors.toMap(Edge::from, edge -> Names.of(edge.kind())));
        return GrpcAccessControl.guard(
                server,
                new Tls(name, Names.of(kind), serverContext(), registry, links),
                (proven, headers) -> checkCaller(callers, proven, CoreService.claimedName(headers)));
    }

    NettyServerBuilder admin(NettyServerBuilder server) {
        if (!topology.access().guardsAdminOf(topology.node(name))) {
            return server;
        }
        return GrpcAccessControl.guard(server, Access.uncounted(name, "admin", serverContext()), (proven, headers) -> {
            Status refusal = proven == null ? Status.UNAUTHENTICATED : Status.PERMISSION_DENIED;
            return Topology.CONTROL.equals(proven)
                    ? Status.OK
                    : refusal.withDescription(name + " takes orders only with the control service's certificate");
        });
    }

    private Status checkCaller(Map<String, Edge> callers, @Nullable String proven, String claimed) {
        if (proven == null) {
            Edge edge = callers.get(claimed);
            return edge != null && !edge.tls()
                    ? Status.OK
                    : Status.UNAUTHENTICATED.withDescription(name + " demands the certificate of a node linked to it");
        }
        if (!callers.containsKey(proven)) {
            return Status.PERMISSION_DENIED.withDescription(
                    "the lab has no link on which " + Names.quote(proven) + " may call " + name);
        }
        return proven.equals(claimed)
                ? Status.OK
                : Status.PERMISSION_DENIED.withDescription("the certificate of " + Names.quote(proven)
                        + " does not allow the name " + Names.quote(claimed) + " in the user agent");
    }

    private List<Edge> arriving(LinkKind kind) {
        return topology.edges().stream()
                .filter(edge -> edge.kind() == kind && edge.to().equals(name))
                .toList();
    }

    private Tls server(LinkKind kind) {
        return new Tls(name, Names.of(kind), serverContext(), registry);
    }

    private Tls client(Edge edge) {
        if (clientContext == null) {
            clientContext = Authority.identity(topology, name).clientContext();
        }
        return new Tls(name, Names.of(edge.kind()), clientContext, registry);
    }

    private SslContext serverContext() {
        if (serverContext == null) {
            serverContext = Authority.identity(topology, name).serverContext(ClientAuth.REQUIRE);
        }
        return serverContext;
    }
}
