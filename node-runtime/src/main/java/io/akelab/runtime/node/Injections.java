package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts an active attacker's own messages on a node's links. */
final class Injections {
    static final String FATE = "injected";

    private Injections() {}

    static void inject(
            NodeContext node, Collection<Endpoint<?, ?>> endpoints, Admin.Injection order, Responder responder) {
        Edge edge = node.topology().edge(node.name(), order.getPeer()).orElse(null);
        if (edge == null) {
            responder.refuse(Status.Code.FAILED_PRECONDITION, node.name() + " has no link with " + order.getPeer());
        } else if (edge.framed()) {
            frame(node, edge.kind(), order, responder);
        } else {
            endpoints.stream()
                    .filter(endpoint -> MessageNames.request(endpoint.method())
                            .equals(order.getForged().getMessage()))
                    .findFirst()
                    .ifPresentOrElse(
                            endpoint -> request(node, edge.kind(), endpoint, order, responder),
                            () -> responder.refuse(
                                    Status.Code.INVALID_ARGUMENT,
                                    node.name() + " takes no "
                                            + order.getForged().getMessage()));
        }
    }

    private static void frame(NodeContext node, LinkKind kind, Admin.Injection order, Responder responder) {
        List<Link> links = node.openLinks().stream()
                .filter(link -> link.isUp() && link.isInternal() && link.peer().equals(order.getPeer()))
                .toList();
        Parser<? extends MessageLite> parser = switch (kind) {
            case LINK_KIND_RADIO -> Rrc.Frame.parser();
            case LINK_KIND_XN, LINK_KIND_X2 -> Xn.Pdu.parser();
            case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU -> N2.Pdu.parser();
            default -> N3.Pdu.parser();
        };
        MessageLite frame = parse(parser, order.getForged().getPayload());
        if (frame == null) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, "the payload is no message of this link");
        } else if (links.isEmpty()) {
            responder.refuse(
                    Status.Code.UNAVAILABLE, "the link from " + node.name() + " to " + order.getPeer() + " is down");
        } else {
            report(node, kind, node.name(), order.getPeer(), frame, order);
            links.forEach(link -> link.deliver(frame));
            responder.ok();
        }
    }

    /** The node serves the request as its peer's, and the response goes to the attacker. */
    private static void request(
            NodeContext node, LinkKind kind, Endpoint<?, ?> endpoint, Admin.Injection order, Responder responder) {
        if (!(parse(endpoint.method().getRequestMarshaller(), order.getForged().getPayload())
                instanceof MessageLite request)) {
            responder.refuse(
                    Status.Code.INVALID_ARGUMENT,
                    "the payload is no " + order.getForged().getMessage());
        } else if (node.faults().isCut(order.getPeer())) {
            responder.refuse(
                    Status.Code.UNAVAILABLE, "the link from " + order.getPeer() + " to " + node.name() + " is down");
        } else {
            report(node, kind, order.getPeer(), node.name(), request, order);
            node.calls()
                    .serve(
                            endpoint,
                            order.getPeer(),
                            request,
                            order.getAttacker(),
                            (response, status) -> responder.reply(
                                    response instanceof MessageLite answer
                                            ? Admin.Reply.newBuilder().setResponse(answer.toByteString())
                                            : Admin.Reply.newBuilder()
                                                    .setCause("call_refused")
                                                    .setReason(String.valueOf(status.getDescription()))));
        }
    }

    private static void report(
            NodeContext node, LinkKind kind, String from, String to, MessageLite content, Admin.Injection order) {
        node.events()
                .attackedFrame(
                        Subject.of(node, order::getAliasesList),
                        from,
                        kind,
                        to,
                        outgoing(content, order.getForged()),
                        FATE,
                        order.getAttacker());
    }

    static Outgoing outgoing(MessageLite content, Admin.Forged forged) {
        CarriedNas nas = forged.getCarries().isEmpty() ? null : new CarriedNas(forged.getNas(), forged.getCarries());
        return new Outgoing(content, forged.getMessage(), nas, false);
    }

    static @Nullable MessageLite parse(Parser<? extends MessageLite> parser, ByteString payload) {
        try {
            return parser.parseFrom(payload);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    static <M> @Nullable M parse(MethodDescriptor.Marshaller<M> marshaller, ByteString payload) {
        try {
            return marshaller.parse(payload.newInput());
        } catch (StatusRuntimeException malformed) {
            return null;
        }
    }
}
