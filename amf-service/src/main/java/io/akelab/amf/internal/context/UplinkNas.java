package io.akelab.amf.internal.context;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.security.NasSecurity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a connected UE's NAS messages. Around a handover they come through two cells, so one may be under a key that the
 * handover has replaced, or come before another whose lower COUNT would then pass for a replay.
 */
public final class UplinkNas {
    private static final int MOST_HELD = 16;

    private final UeContext ue;
    /** What has come while the UE was being handed over to another core. */
    private List<Runnable> duringRelocation = List.of();

    private boolean moved;
    private long movedNanos;
    /** False while a COUNT may be missing for good, because its message went to the UE's last core. */
    private boolean inStep;

    /** The COUNTs that the first message at this core has passed over: from the first, and up to the second. */
    private long skippedFrom;

    private long skippedTo;
    private @Nullable Replaced replaced;
    private @Nullable Reordering reordering;

    private record Replaced(NasSecurity security, long nanos) {}

    UplinkNas(UeContext ue) {
        this.ue = ue;
    }

    public void onMoved() {
        moved = true;
        movedNanos = ue.node.nanoTime();
        if (replaced != null && !within(TimerId.BACKHAUL_ANSWER, replaced.nanos)) {
            replaced = null;
        }
    }

    /** For as long as this holds, a cell that the UE has left is still listened to. */
    public boolean movedLately() {
        return moved && within(TimerId.BACKHAUL_ANSWER, movedNanos);
    }

    void onReplaced(NasSecurity old) {
        replaced = new Replaced(old, ue.node.nanoTime());
    }

    public void onAccepted() {
        inStep = true;
    }

    /** The UE stays, so its messages are opened now, before any procedure can use later COUNTs or change the key. */
    public void onRelocationFailed() {
        List<Runnable> held = duringRelocation;
        duringRelocation = List.of();
        for (Runnable message : held) {
            if (ue.ran != null) {
                message.run();
            }
        }
    }

    void onConnectionEnd() {
        duringRelocation = List.of();
        moved = false;
        replaced = null;
        if (reordering != null) {
            reordering.held.clear();
            reordering.succeed();
        }
    }

    public void receive(byte[] pdu, boolean fromFormerCell) {
        if (ue.procedure != null && ue.procedure.relocates()) {
            // The other core has the COUNTs now. If the UE gets there, it repeats its request after the area update.
            if (duringRelocation.size() < MOST_HELD) {
                duringRelocation = Stream.concat(
                                duringRelocation.stream(), Stream.<Runnable>of(() -> receive(pdu, fromFormerCell)))
                        .toList();
            }
        } else if (fromFormerCell
                && replaced != null
                && within(TimerId.BACKHAUL_ANSWER, replaced.nanos)
                && NasPdu.headerType(pdu) == NasPdu.INTEGRITY_CIPHERED
                && replaced.security.verifies(pdu)) {
            serve(replaced.security.open(ue, pdu));
        } else if (fromFormerCell && isSkipped(pdu)) {
            ue.note("nas_superseded", "passed over a NAS message that the UE has since replaced by an area update");
        } else if (isEarly(pdu)) {
            if (reordering == null) {
                reordering = new Reordering();
            }
            reordering.hold(pdu);
        } else {
            serve(open(pdu));
            if (reordering != null) {
                reordering.release();
            }
        }
    }

    /** The first message that a new core takes is an area update, and the UE repeats whatever it sent before one. */
    private boolean isSkipped(byte[] pdu) {
        int number = NasPdu.sequenceNumber(pdu);
        return number >= 0
                && NasPdu.estimateCount(skippedFrom, number) < skippedTo
                && !ue.security().verifies(pdu);
    }

    private boolean isEarly(byte[] pdu) {
        NasSecurity current = ue.security;
        if (current == null
                || !moved
                || !within(TimerId.REORDERING, movedNanos)
                || !current.suite().proves()) {
            return false;
        }
        if (!inStep) {
            // An answer to this core's own request has overtaken the area update, which went through the UE's last
            // cell.
            return ue.standard == null
                    && current.verifies(pdu)
                    && !current.isNext(pdu)
                    && !current.isRegistrationRequest(pdu);
        }
        NasSecurity offered = offered();
        return current.verifies(pdu)
                ? !current.isNext(pdu)
                : offered != null && NasPdu.headerType(pdu) == NasPdu.INTEGRITY_CIPHERED && offered.verifies(pdu);
    }

    /** Once security is on, only a ciphered message that verifies is taken (TS 24.501 4.4.4.3). */
    private Nas.@Nullable Message open(byte[] pdu) {
        int type = NasPdu.headerType(pdu);
        NasSecurity offered = offered();
        if (ue.standard != null && ue.security == null && type != NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT) {
            return ue.standard.openEarly(pdu);
        }
        if (ue.amf.rat == Rat.UMTS || (ue.security == null && type != NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT)) {
            return type == NasPdu.PLAIN ? NasSecurity.peek(pdu) : null;
        }
        NasSecurity named = type == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT
                ? offered
                : ue.security != null && ue.security.isFullyProtected(ue, type) ? ue.security : null;
        if (named == null) {
            ue.note("message_discarded", "discarded a NAS message that was not ciphered under the current key");
            return null;
        }
        long expected = named.nextReceived();
        Nas.Message message = named.open(ue, pdu);
        if (message != null && !inStep) {
            inStep = true;
            skippedFrom = expected;
            skippedTo = named.nextReceived() - 1;
        }
        // A Security Mode Complete proves only the key that it is under.
        return message != null && message.hasSecurityModeComplete() && !named.equals(offered) ? null : message;
    }

    private void serve(Nas.@Nullable Message message) {
        if (message == null
                || ue.amf.variants.takes(ue, Topology.UE, message)
                || (ue.procedure != null && ue.procedure.onNas(message))
                || ue.security == null) {
            return;
        }
        if (ue.standard != null) {
            ue.standard.note(message);
        }
        ue.amf.procedures.serve(ue, message);
    }

    private @Nullable NasSecurity offered() {
        return ue.procedure == null ? null : ue.procedure.offered;
    }

    private boolean within(TimerId limit, long sinceNanos) {
        return ue.node.nanoTime() - sinceNanos < ue.node.nanos(limit);
    }

    /** Holds the messages that have overtaken another, until that one comes or is given up. */
    private final class Reordering extends Procedure {
        private final List<byte[]> held = new ArrayList<>();

        Reordering() {
            super(ue, "nas_reordering");
        }

        void hold(byte[] pdu) {
            held.add(pdu);
            if (held.size() == 1) {
                await("the UE's message through its last cell", TimerId.REORDERING, this::skipGap);
            } else if (held.size() > MOST_HELD) {
                skipGap();
            }
        }

        void release() {
            for (int i = 0; i < held.size(); i++) {
                if (!isEarly(held.get(i))) {
                    byte[] next = held.remove(i);
                    if (held.isEmpty()) {
                        succeed();
                    }
                    receive(next, false);
                    return;
                }
            }
        }

        private void skipGap() {
            fail(Ies.Cause.CAUSE_NO_ANSWER, "a NAS message that the UE sent before its handover never came");
            moved = false;
            held.forEach(pdu -> {
                if (ue.ran != null) {
                    receive(pdu, false);
                }
            });
        }

        @Override
        protected void onEnd(boolean success) {
            reordering = null;
        }
    }
}
