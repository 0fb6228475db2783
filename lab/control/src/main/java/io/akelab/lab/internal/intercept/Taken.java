package io.akelab.lab.internal.intercept;

import com.google.protobuf.ByteString;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.InterceptDecision;
import io.akelab.proto.control.InterceptedMessage;
import io.akelab.runtime.config.Values;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;

/** A message that waits at its sender, as one attacker has it. */
record Taken(Hop hop, Admin.Held held, String ue, Reach reach) {
    static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private static final String REQUEST = "Request";

    InterceptedMessage describe(long id) {
        return InterceptedMessage.newBuilder()
                .setId(id)
                .setLink(hop.kind())
                .setFrom(hop.shown(hop.from()))
                .setTo(hop.shown(hop.to()))
                .setPayload(held.getPayload())
                .putAllFields(parse(held.getPayload()).fields())
                .setMessage(held.getMessage())
                .setCarries(held.getCarries())
                .setUe(ue)
                .build();
    }

    /** The sender's order for a client's decision. Throws if the decision is wrong. */
    Admin.Decision.Builder order(InterceptDecision decision) {
        InterceptAction action = decision.getAction();
        boolean forges =
                action == InterceptAction.INTERCEPT_ACTION_CHANGE || action == InterceptAction.INTERCEPT_ACTION_ANSWER;
        if (action == InterceptAction.UNRECOGNIZED) {
            throw Refusals.invalid("action: expected pass, drop, delay, change or answer");
        }
        if (!forges && (decision.getSetCount() > 0 || !decision.getPayload().isEmpty())) {
            throw Refusals.invalid("set and payload: expected only with the actions change and answer");
        }
        if (decision.hasDelay() != (action == InterceptAction.INTERCEPT_ACTION_DELAY)) {
            throw Refusals.invalid("delay: expected with the action delay, and with no other");
        }
        Admin.Decision.Builder order = Admin.Decision.newBuilder().setAction(action);
        Map<String, String> values = decision.getSetMap();
        switch (action) {
            case INTERCEPT_ACTION_DELAY -> order.setDelayNanos(nanos("delay", decision.getDelay()));
            case INTERCEPT_ACTION_CHANGE ->
                order.setForged(parse(decision.getPayload().isEmpty() ? held.getPayload() : decision.getPayload())
                                .with(values)
                                .forged(held.getMessage()))
                        .setNote("the attacker "
                                + (values.isEmpty()
                                        ? "replaced "
                                        : "set " + String.join(", ", new TreeSet<>(values.keySet())) + " in ")
                                + (values.keySet().stream().anyMatch(path -> path.startsWith("nas"))
                                        ? name()
                                        : held.getMessage()));
            case INTERCEPT_ACTION_ANSWER ->
                order.setForged(response(decision.getPayload()).with(values).forged(""));
            default -> {}
        }
        return order;
    }

    /** A wait that a client has asked for. */
    static long nanos(String field, com.google.protobuf.Duration given) {
        Duration wait = Values.duration(field, given);
        if (wait.isZero() || wait.compareTo(LONGEST_WAIT) > 0) {
            throw Refusals.invalid(field + ": expected more than 0, and at most " + LONGEST_WAIT.toSeconds() + "s");
        }
        return wait.toNanos();
    }

    static String responseTo(String request) {
        return request.substring(0, request.length() - REQUEST.length()) + "Response";
    }

    static boolean isRequest(Hop hop, String message) {
        return !hop.edge().framed() && message.endsWith(REQUEST);
    }

    String name() {
        return held.getCarries().isEmpty() ? held.getMessage() : held.getCarries();
    }

    private LinkMessage response(ByteString payload) {
        if (!isRequest(hop, held.getMessage())) {
            throw Refusals.invalid(
                    "only a request between core functions can be answered, and " + held.getMessage() + " is none");
        }
        return LinkMessage.parse(hop, responseTo(held.getMessage()), payload, reach.keys);
    }

    private LinkMessage parse(ByteString payload) {
        return LinkMessage.parse(hop, held.getMessage(), payload, reach.keys);
    }
}
