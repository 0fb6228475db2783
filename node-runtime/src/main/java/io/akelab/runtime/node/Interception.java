package io.akelab.runtime.node;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.akelab.crypto.NasPdu;
import io.akelab.proto.Admin;
import io.akelab.proto.Nas;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.LinkKind;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the outgoing messages that an active attacker has selected, until each is decided or its deadline has passed. A
 * framed link keeps its order meanwhile, as it would through a relay. A node has one of these only while an attacker is
 * at work.
 */
final class Interception {
    /** The topic of the notes that say what the attacker has changed. */
    private static final String TOPIC = "attacker";

    /** Beyond this many, the oldest message passes before its deadline. */
    private static final int MOST_HELD = 10_000;

    private static final Admin.Decision PASS = Admin.Decision.getDefaultInstance();

    /** A message that waits for its decision, or for an earlier one's. */
    private static final class Waiting {
        final NodeContext node;
        final LinkKind kind;
        final String peer;
        final Outgoing message;
        final @Nullable Subject about;
        final Outlet outlet;

        /** Null for a call, since calls keep no order. */
        @Nullable
        Link link;

        Admin.@Nullable Decision decision;
        Platform.Timer deadline = () -> {};

        Waiting(
                NodeContext node,
                LinkKind kind,
                String peer,
                Outgoing message,
                @Nullable Subject about,
                Outlet outlet) {
            this.node = node;
            this.kind = kind;
            this.peer = peer;
            this.message = message;
            // The node may have renamed or forgotten the UE by the time that the message goes on.
            List<String> aliases = about == null ? List.of() : about.aliases();
            this.about = about == null ? null : Subject.of(node, () -> aliases);
            this.outlet = outlet;
        }
    }

    private final NodeCore core;
    private final Map<Long, Waiting> undecided = new LinkedHashMap<>();
    private final Map<Link, Queue<Waiting>> inOrder = new HashMap<>();
    private Admin.Interception wanted = Admin.Interception.getDefaultInstance();
    private Consumer<Admin.Held> reporter = held -> {};

    Interception(NodeCore core) {
        this.core = core;
    }

    void select(Admin.Interception selection, Consumer<Admin.Held> newReporter) {
        wanted = selection;
        reporter = newReporter;
    }

    /** Whether it has taken the frame, which the link then must not send. */
    boolean holds(Link link, Outgoing message, @Nullable Subject about, Outlet outlet) {
        boolean selected = selects(link.peer(), message, message.userPlane());
        if (!selected && !inOrder.containsKey(link)) {
            return false;
        }
        Waiting waiting = new Waiting(link.node(), link.kind(), link.peer(), message, about, outlet);
        waiting.link = link;
        inOrder.computeIfAbsent(link, same -> new ArrayDeque<>()).add(waiting);
        if (selected) {
            hold(waiting, message.userPlane());
        } else {
            waiting.decision = PASS;
        }
        return true;
    }

    /** The same for a request or a response between core functions. */
    boolean holds(
            NodeContext node, LinkKind kind, String peer, Outgoing message, @Nullable Subject about, Outlet outlet) {
        if (!selects(peer, message, about == null)
                || core.topology.edge(core.name, peer).isEmpty()) {
            return false;
        }
        hold(new Waiting(node, kind, peer, message, about, outlet), about == null);
        return true;
    }

    /** Does nothing if the message has passed already. */
    void decide(Admin.Decision decision) {
        Waiting waiting = undecided.remove(decision.getId());
        if (waiting == null) {
            return;
        }
        waiting.deadline.cancel();
        waiting.decision = decision;
        Queue<Waiting> queue = waiting.link == null ? null : inOrder.get(waiting.link);
        if (queue == null) {
            waiting.node.run(() -> carryOut(waiting, decision));
            return;
        }
        while (!queue.isEmpty() && queue.element().decision != null) {
            Waiting next = queue.remove();
            Admin.Decision decided = next.decision;
            if (decided != null) {
                next.node.run(() -> carryOut(next, decided));
            }
        }
        if (queue.isEmpty()) {
            inOrder.remove(waiting.link);
        }
    }

    void passAll() {
        List.copyOf(undecided.keySet()).forEach(this::pass);
    }

    private void pass(long id) {
        decide(Admin.Decision.newBuilder().setId(id).build());
    }

    private boolean selects(String peer, Outgoing message, boolean onlyByName) {
        for (Admin.Selector selector : wanted.getSelectorsList()) {
            List<String> names = selector.getMessagesList();
            if (selector.getPeersList().contains(peer)
                    && (names.isEmpty()
                            ? !onlyByName
                            : names.contains(message.name())
                                    || names.contains(carried(message, selector.getRelayed())))) {
                return true;
            }
        }
        return false;
    }

    /** The name of the NAS message inside. A node that relays one can name it only if it is not ciphered. */
    private static String carried(Outgoing message, boolean relayed) {
        CarriedNas nas = message.nas();
        if (nas == null || !nas.name().isEmpty() || !relayed) {
            return nas == null ? "" : nas.name();
        }
        byte[] pdu = nas.pdu().toByteArray();
        int type = NasPdu.headerType(pdu);
        try {
            return type == NasPdu.PLAIN || type == NasPdu.INTEGRITY || type == NasPdu.INTEGRITY_NEW_CONTEXT
                    ? CarriedNas.of(pdu, Nas.Message.parseFrom(NasPdu.peek(pdu)))
                            .name()
                    : "";
        } catch (InvalidProtocolBufferException malformed) {
            return "";
        }
    }

    private void hold(Waiting waiting, boolean onlyByName) {
        long id = core.nextSerial();
        undecided.put(id, waiting);
        waiting.deadline = core.platform.schedule(wanted.getDeadlineNanos(), () -> pass(id));
        CarriedNas nas = waiting.message.nas();
        reporter.accept(Admin.Held.newBuilder()
                .setId(id)
                .setLink(waiting.kind)
                .setTo(waiting.peer)
                .setMessage(waiting.message.name())
                .setCarries(carried(waiting.message, true))
                .setRelayed(nas != null && nas.name().isEmpty())
                .setOnlyByName(onlyByName)
                .setPayload(waiting.message.content().toByteString())
                .addAllAliases(waiting.about == null ? List.of() : waiting.about.aliases())
                .build());
        if (undecided.size() > MOST_HELD) {
            pass(undecided.keySet().iterator().next());
        }
    }

    private void carryOut(Waiting waiting, Admin.Decision decision) {
        if (!decision.getNote().isEmpty()) {
            core.events().note(waiting.about, TOPIC, decision.getNote());
        }
        Admin.Forged forged = decision.getForged();
        switch (decision.getAction()) {
            case INTERCEPT_ACTION_DROP -> report(waiting, decision, "dropped");
            case INTERCEPT_ACTION_DELAY -> {
                report(waiting, decision, "delayed");
                waiting.node.schedule(
                        decision.getDelayNanos(), () -> waiting.outlet.deliver(waiting.message.content()));
            }
            case INTERCEPT_ACTION_CHANGE -> {
                report(waiting, decision, "replaced");
                MessageLite changed =
                        Injections.parse(waiting.message.content().getParserForType(), forged.getPayload());
                if (changed != null) {
                    reportForged(waiting, decision, core.name, waiting.peer, changed);
                    waiting.outlet.deliver(changed);
                }
            }
            case INTERCEPT_ACTION_ANSWER -> {
                report(waiting, decision, "replaced");
                MessageLite response = waiting.outlet.answer(forged.getPayload());
                if (response != null) {
                    reportForged(waiting, decision, waiting.peer, core.name, response);
                }
            }
            default -> waiting.outlet.pass(waiting.about, decision.hasAttacker() ? decision.getAttacker() : null);
        }
    }

    /** A message is counted as its sender's unless it is dropped, as under a fault. What the attacker makes is not. */
    private void report(Waiting waiting, Admin.Decision decision, String fate) {
        core.events()
                .attackedFrame(
                        waiting.about,
                        core.name,
                        waiting.kind,
                        waiting.peer,
                        waiting.message,
                        fate,
                        decision.getAttacker());
        if (decision.getAction() != InterceptAction.INTERCEPT_ACTION_DROP) {
            core.meters.sent(waiting.kind, waiting.message);
        }
    }

    private void reportForged(Waiting waiting, Admin.Decision decision, String from, String to, MessageLite content) {
        core.events()
                .attackedFrame(
                        waiting.about,
                        from,
                        waiting.kind,
                        to,
                        Injections.outgoing(content, decision.getForged()),
                        Injections.FATE,
                        decision.getAttacker());
    }
}
