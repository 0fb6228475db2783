package io.akelab.runtime.host;

import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.NodeCore;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** Offers a core function's endpoints as its gRPC service. */
final class CoreService {
    private static final Metadata.Key<String> USER_AGENT =
            Metadata.Key.of("user-agent", Metadata.ASCII_STRING_MARSHALLER);

    private final NodeCore core;
    private final Topology topology;

    private CoreService(NodeCore core, Topology topology) {
        this.core = core;
        this.topology = topology;
    }

    static ServerServiceDefinition of(ServiceDescriptor service, NodeCore core, Topology topology) {
        CoreService handlers = new CoreService(core, topology);
        ServerServiceDefinition.Builder definition = ServerServiceDefinition.builder(service);
        service.getMethods().forEach(method -> handlers.add(definition, method));
        return definition.build();
    }

    private <Q, R> void add(ServerServiceDefinition.Builder definition, MethodDescriptor<Q, R> method) {
        ServerCallHandler<Q, R> handler = (call, headers) -> {
            call.request(1);
            return new Served<>(call, caller(topology, headers));
        };
        definition.addMethod(method, handler);
    }

    /** The name that a caller gives itself. On a TLS link, {@link NodeGuard} has held it against the certificate. */
    static String claimedName(Metadata headers) {
        String agent = String.valueOf(headers.get(USER_AGENT));
        return agent.substring(0, Math.max(0, agent.indexOf(' ')));
    }

    static String caller(Topology topology, Metadata headers) {
        String name = claimedName(headers);
        return topology.nodes().containsKey(name) ? name : Topology.CLIENT;
    }

    /** One call, from its request to its only answer. */
    private final class Served<Q, R> extends ServerCall.Listener<Q> implements Answer<Object> {
        private final ServerCall<Q, R> call;
        private final String caller;
        private boolean done;

        Served(ServerCall<Q, R> call, String caller) {
            this.call = call;
            this.caller = caller;
        }

        @Override
        public void onMessage(Q request) {
            // Calls that the logic makes meanwhile must not be cancelled when this one ends.
            io.grpc.Context.ROOT.run(() -> core.serve(call.getMethodDescriptor(), caller, request, this));
        }

        @Override
        public void onCancel() {
            done = true;
        }

        @Override
        @SuppressWarnings("unchecked") // The endpoint of this method made the response.
        public void accept(@Nullable Object response, Status status) {
            if (!done) {
                done = true;
                if (response != null) {
                    call.sendHeaders(new Metadata());
                    call.sendMessage((R) response);
                }
                call.close(status, new Metadata());
            }
        }
    }
}
