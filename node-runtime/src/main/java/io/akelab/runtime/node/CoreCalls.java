package io.akelab.runtime.node;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.akelab.proto.control.Attacker;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls between core functions. It does for them what {@link Link} does for frames: counts, events, delay and faults. */
public final class CoreCalls {
    private final NodeContext node;
    private final Map<String, Optional<DelayLine>> delays = new HashMap<>();
    private final Map<String, LinkKind> kinds = new HashMap<>();
    private int turn;

    CoreCalls(NodeContext node) {
        this.node = node;
    }

    /** Calls a peer. The answer comes later and once, within the timer {@code core_call}. */
    public <Q extends MessageLite, R> void call(
            String peer, MethodDescriptor<Q, R> method, Q request, @Nullable Subject about, Answer<R> answer) {
        Attempt<R> attempt = new Attempt<>(peer, answer);
        LinkKind link = linkWith(peer, node.topology().node(peer).role());
        if (node.faults().isCut(peer)) {
            node.schedule(0, () -> attempt.accept(null, Status.UNAVAILABLE));
            return;
        }
        Transmitter<Q> transmitter = sent -> {
            if (sent == null) {
                node.schedule(
                        0, () -> attempt.accept(null, Status.INTERNAL.withDescription("the request was malformed")));
            } else {
                node.platform().call(peer, method, sent, attempt);
            }
        };
        offer(
                new Leg<>(
                        link,
                        peer,
                        request,
                        MessageNames.request(method),
                        method.getRequestMarshaller(),
                        transmitter,
                        forged -> {
                            R response = Injections.parse(method.getResponseMarshaller(), forged);
                            if (response != null) {
                                node.schedule(0, () -> attempt.accept(response, Status.OK));
                            }
                            return (MessageLite) response;
                        }),
                about);
    }

    /** Calls the replicas of a role in turn, passing over those that are down, and names the one that answered. */
    public <Q extends MessageLite, R> void callAny(
            Role role, MethodDescriptor<Q, R> method, Q request, Subject about, Function<String, Answer<R>> answer) {
        callAny(node.topology().names(role), method, request, about, answer);
    }

    /** Calls these replicas in turn, passing over those that are down, and names the one that answered. */
    public <Q extends MessageLite, R> void callAny(
            List<String> among,
            MethodDescriptor<Q, R> method,
            Q request,
            Subject about,
            Function<String, Answer<R>> answer) {
        List<String> replicas = new ArrayList<>(among);
        Collections.rotate(replicas, turn++);
        callFirst(replicas.iterator(), method, request, about, answer);
    }

    private <Q extends MessageLite, R> void callFirst(
            Iterator<String> replicas,
            MethodDescriptor<Q, R> method,
            Q request,
            Subject about,
            Function<String, Answer<R>> answer) {
        String replica = replicas.next();
        call(replica, method, request, about, (response, status) -> {
            if (status.getCode() == Status.Code.UNAVAILABLE && replicas.hasNext()) {
                callFirst(replicas, method, request, about, answer);
            } else {
                answer.apply(replica).accept(response, status);
            }
        });
    }

    /** {@code attacker} is the one that has made the request in the name of {@code caller}, if any has. */
    <Q, R extends MessageLite> void serve(
            Endpoint<Q, R> endpoint,
            String caller,
            Object request,
            @Nullable Attacker attacker,
            Answer<Object> answer) {
        LinkKind link = linkWith(caller, node.role());
        String name = MessageNames.response(endpoint.method());
        @SuppressWarnings("unchecked") // The endpoint was found by the method that parsed the request.
        Q typed = (Q) request;
        endpoint.handler().accept(typed, new Endpoint.Call<>() {
            @Override
            public String caller() {
                return caller;
            }

            @Override
            public void answer(R response, @Nullable Subject about) {
                Leg<R> leg = new Leg<>(
                        link,
                        caller,
                        response,
                        name,
                        endpoint.method().getResponseMarshaller(),
                        sent -> answer.accept(
                                sent,
                                sent == null
                                        ? Status.INTERNAL.withDescription("the response was malformed")
                                        : Status.OK),
                        forged -> null);
                if (attacker == null) {
                    offer(leg, about);
                } else {
                    leg.pass(about, attacker);
                }
            }

            @Override
            public void refuse(Status status, @Nullable Subject about) {
                node.note(
                        about,
                        "call_refused",
                        "refused " + MessageNames.request(endpoint.method()) + ": " + status.getDescription());
                answer.accept(null, status);
            }
        });
    }

    /** Takes a message to transmit; null if corruption has left it unreadable. */
    private interface Transmitter<M> {
        void transmit(@Nullable M message);
    }

    private void offer(Leg<?> leg, @Nullable Subject about) {
        Interception interception = node.interception();
        if (interception == null || !interception.holds(node, leg.link, leg.peer, leg.message, about, leg)) {
            leg.pass(about, null);
        }
    }

    /** A request or a response on its way out. */
    private final class Leg<M extends MessageLite> implements Outlet {
        final LinkKind link;
        final String peer;
        final Outgoing message;
        private final M content;
        private final MethodDescriptor.Marshaller<M> marshaller;
        private final Transmitter<M> transmitter;
        private final Function<ByteString, @Nullable MessageLite> answerer;

        Leg(
                LinkKind link,
                String peer,
                M content,
                String name,
                MethodDescriptor.Marshaller<M> marshaller,
                Transmitter<M> transmitter,
                Function<ByteString, @Nullable MessageLite> answerer) {
            this.link = link;
            this.peer = peer;
            this.content = content;
            this.marshaller = marshaller;
            this.transmitter = transmitter;
            this.answerer = answerer;
            message = new Outgoing(content, name, null, false);
        }

        @Override
        public void pass(@Nullable Subject about, @Nullable Attacker attacker) {
            Faults.Fault fault = node.faults().take(peer, message);
            // Heartbeats concern no UE, and would fill every trace.
            if (about != null) {
                node.events().frame(about, link, peer, message, fault == null ? "" : fault.fate(), attacker);
            }
            FaultAction action = fault == null ? FaultAction.FAULT_ACTION_UNSPECIFIED : fault.action;
            M sent = action == FaultAction.FAULT_ACTION_CORRUPT ? corrupt(message, marshaller) : content;
            Runnable transmit = delayed(() -> {
                node.meters().sent(link, message);
                transmitter.transmit(sent);
            });
            switch (action) {
                case FAULT_ACTION_DROP -> {}
                case FAULT_ACTION_DELAY -> node.schedule(requireNonNull(fault).delayNanos, transmit);
                case FAULT_ACTION_DUPLICATE -> {
                    transmit.run();
                    transmit.run();
                }
                default -> transmit.run();
            }
        }

        @Override
        public void deliver(MessageLite forged) {
            delayed(() -> transmitter.transmit(Injections.parse(marshaller, forged.toByteString())))
                    .run();
        }

        @Override
        public @Nullable MessageLite answer(ByteString response) {
            return answerer.apply(response);
        }

        private Runnable delayed(Runnable write) {
            Optional<DelayLine> delay = delayTo(peer);
            return delay.isPresent() ? () -> delay.get().add(write) : write;
        }
    }

    private LinkKind linkWith(String peer, Role server) {
        return kinds.computeIfAbsent(
                peer,
                name -> node.topology().edge(node.name(), name).map(Edge::kind).orElse(CoreServices.link(server)));
    }

    private Optional<DelayLine> delayTo(String peer) {
        return delays.computeIfAbsent(
                peer, name -> node.topology().edge(node.name(), name).map(edge -> DelayLine.of(node, edge)));
    }

    private static <M> @Nullable M corrupt(Outgoing message, MethodDescriptor.Marshaller<M> marshaller) {
        try {
            return marshaller.parse(new ByteArrayInputStream(message.corrupted()));
        } catch (StatusRuntimeException malformed) {
            return null;
        }
    }

    /** Lets the first outcome through: the response, a failure or the timeout. */
    private final class Attempt<R> implements Answer<R> {
        private final String peer;
        private final Answer<R> answer;
        private final Platform.Timer timeout;
        private boolean done;

        Attempt(String peer, Answer<R> answer) {
            this.peer = peer;
            this.answer = answer;
            timeout = node.schedule(node.nanos(TimerId.CORE_CALL), () -> accept(null, Status.DEADLINE_EXCEEDED));
        }

        @Override
        public void accept(@Nullable R response, Status status) {
            if (done) {
                return;
            }
            done = true;
            timeout.cancel();
            node.run(() -> answer.accept(response, inWords(status)));
        }

        private Status inWords(Status status) {
            if (status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
                return status.withDescription(peer + " did not answer in time");
            }
            boolean fromTransport = status.getCause() != null || status.getDescription() == null;
            return !status.isOk() && fromTransport ? status.withDescription(peer + " cannot be reached") : status;
        }
    }
}
