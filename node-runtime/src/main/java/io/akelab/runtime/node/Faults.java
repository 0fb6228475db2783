package io.akelab.runtime.node;

import io.akelab.proto.N2;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.runtime.config.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The faults that users have armed at a node, and the links that they have cut. */
final class Faults {
    private static final int MOST_ARMED = 1000;

    /** One armed fault. */
    static final class Fault {
        final FaultAction action;
        final long delayNanos;
        private final String message;
        private final String peer;
        private long left;

        private Fault(InjectFaultRequest request, String peer) {
            action = request.getAction();
            delayNanos = Values.duration("delay", request.getDelay()).toNanos();
            message = request.getMessage();
            this.peer = peer;
            left = request.hasCount() ? Integer.toUnsignedLong(request.getCount()) : 1;
        }

        /** What a trace says became of the message. */
        String fate() {
            return switch (action) {
                case FAULT_ACTION_DROP -> "dropped";
                case FAULT_ACTION_DELAY -> "delayed";
                case FAULT_ACTION_DUPLICATE -> "duplicated";
                case FAULT_ACTION_CORRUPT -> "corrupted";
                default -> "refused";
            };
        }
    }

    private final Meters meters;
    private final List<Fault> armed = new ArrayList<>();
    private final Set<String> cut = new HashSet<>();

    Faults(Meters meters) {
        this.meters = meters;
    }

    /** False if too many are armed already. A request with no action disarms them all. */
    boolean arm(InjectFaultRequest request) {
        if (request.getAction() == FaultAction.FAULT_ACTION_UNSPECIFIED) {
            armed.clear();
            return true;
        }
        boolean refusal = request.getAction() == FaultAction.FAULT_ACTION_REFUSE;
        return armed.size() < MOST_ARMED
                && armed.add(new Fault(request, refusal ? request.getFrom() : request.getTo()));
    }

    /** Uses up the fault, if any, that waits for this outgoing message. */
    @Nullable
    Fault take(String to, Outgoing message) {
        if (armed.isEmpty()) {
            return null;
        }
        CarriedNas nas = message.nas();
        // A fault names the protobuf form, which stands for several messages of NGAP.
        String name = message.ngap() == null ? message.name() : MessageNames.of((N2.Pdu) message.content());
        Fault fault = take(to, name, false);
        return fault != null || nas == null ? fault : take(to, nas.name(), false);
    }

    boolean takeRefusal(String from, String message) {
        return !armed.isEmpty() && take(from, message, true) != null;
    }

    private @Nullable Fault take(String peer, String message, boolean refusal) {
        for (int i = 0; i < armed.size(); i++) {
            Fault fault = armed.get(i);
            if ((fault.action == FaultAction.FAULT_ACTION_REFUSE) == refusal
                    && fault.message.equals(message)
                    && (fault.peer.isEmpty() || fault.peer.equals(peer))) {
                if (--fault.left <= 0) {
                    armed.remove(i);
                }
                meters.faulted(fault.fate());
                return fault;
            }
        }
        return null;
    }

    void setCut(String peer, boolean isCut) {
        if (isCut) {
            cut.add(peer);
        } else {
            cut.remove(peer);
        }
    }

    boolean isCut(String peer) {
        return cut.contains(peer);
    }
}
