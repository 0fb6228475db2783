package io.akelab.inspect.internal.capture;

import io.akelab.wire.ngap.NgapMessage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the NGAP messages out of SCTP packets, each once however often it was sent (RFC 9260). */
final class SctpReader {
    private static final int COMMON_HEADER = 12;
    private static final int DATA = 0;
    private static final int SACK = 3;
    private static final int I_DATA = 64;
    private static final int NGAP_OVER_DTLS = 66;
    /** How an NG Setup Request begins. */
    private static final int NG_SETUP = 0x0015;

    private final CaptureSummary summary;
    private final @Nullable DecipheredCopy copy;
    private final Consumer<CapturedMessage> listener;
    private final AssociationTable associations = new AssociationTable();
    private final MessageReassembly fragments;
    private final Association bare = new Association(Address.NONE, 0, Address.NONE, 0);
    private long frame;
    private long nanos;

    SctpReader(CaptureSummary summary, @Nullable DecipheredCopy copy, Consumer<CapturedMessage> listener) {
        this.summary = summary;
        this.copy = copy;
        this.listener = listener;
        this.fragments = new MessageReassembly(summary);
    }

    void beginFrame(long number, long frameNanos) {
        frame = number;
        nanos = frameNanos;
    }

    void bare(Slice pdu) {
        deliver(bare, 0, pdu, List.of());
    }

    void packet(Address from, Address to, Slice packet) {
        AssociationTable.Route route = new AssociationTable.Route(from, packet.u16(0), to, packet.u16(2));
        for (int at = COMMON_HEADER; packet.u16(at + 2) >= 4; at += (packet.u16(at + 2) + 3) & ~3) {
            if (packet.u8(at) == DATA || packet.u8(at) == I_DATA) {
                data(route, packet, packet.part(at, packet.u16(at + 2)));
            } else if (packet.u8(at) == SACK && at + 8 <= packet.length()) {
                AssociationTable.Sender sender = associations.known(route, packet.i32(4));
                if (sender != null) {
                    sender.association().sent.get(1 - sender.side()).acknowledged(packet.i32(at + 4), summary);
                }
            }
        }
    }

    void finish() {
        fragments.finish();
    }

    private void data(AssociationTable.Route route, Slice packet, Slice chunk) {
        boolean interleaved = chunk.u8(0) == I_DATA;
        boolean first = (chunk.u8(1) & 2) != 0;
        boolean last = (chunk.u8(1) & 1) != 0;
        // Only the first fragment of an I-DATA message has the identifier of its protocol.
        int ppid = !interleaved ? chunk.i32(12) : first ? chunk.i32(16) : 0;
        boolean ngap = ppid == NgapMessage.PPID
                || ppid == Integer.reverseBytes(NgapMessage.PPID)
                || route.fromPort() == NgapMessage.PORT
                || route.toPort() == NgapMessage.PORT;
        if (ppid == NGAP_OVER_DTLS) {
            summary.encrypted++;
            return;
        }
        if (!ngap && ppid != 0) {
            summary.otherSctp++;
            return;
        }
        Slice data = chunk.from(interleaved ? 20 : 16);
        int tsn = chunk.i32(4);
        int hash = data.hash();
        AssociationTable.Sender sender = associations.find(route, packet.i32(4), tsn, hash);
        sender.association().carriesNgap |= ngap || (first && data.u16(0) == NG_SETUP);
        if (!sender.association().carriesNgap) {
            summary.otherSctp++;
        } else if (!sender.window().add(tsn, hash, summary)) {
            summary.retransmitted++;
            if (copy != null) {
                copy.repeat(new MessageReassembly.Fragment(data, packet, first, last));
            }
        } else if (chunk.length() < chunk.u16(2)) {
            summary.truncated++;
        } else if (first && last) {
            deliver(
                    sender.association(),
                    sender.side(),
                    data,
                    List.of(new MessageReassembly.Fragment(data, packet, true, true)));
        } else {
            // An I-DATA message is named by its ordering flag, its stream and its own number.
            long message = !interleaved
                    ? -1
                    : ((long) (chunk.u8(1) & 4) << 48)
                            | ((long) chunk.u16(8) << 32)
                            | Integer.toUnsignedLong(chunk.i32(12));
            int sequence = !interleaved ? tsn : first ? 0 : chunk.i32(16);
            reassemble(
                    sender,
                    fragments.add(
                            sender.window(),
                            message,
                            sequence,
                            new MessageReassembly.Fragment(data.copy(), packet, first, last)));
        }
    }

    private void reassemble(AssociationTable.Sender sender, List<MessageReassembly.Fragment> whole) {
        if (!whole.isEmpty()) {
            deliver(
                    sender.association(),
                    sender.side(),
                    Slice.join(
                            whole.stream().map(MessageReassembly.Fragment::data).toList()),
                    whole);
        }
    }

    private void deliver(Association association, int side, Slice pdu, List<MessageReassembly.Fragment> chunks) {
        summary.messages++;
        listener.accept(new CapturedMessage(summary, frame, nanos, association, side, pdu, chunks));
    }
}
