package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.proto.N2;
import io.akelab.runtime.internal.ngap.NgapCodec;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a link does besides when it carries NGAP: it encodes and decodes, and reports an outside peer's messages too. */
final class StandardEnd {
    /** A peer that sends this many faulty messages in a row loses its link. */
    private static final int MOST_FAULTS = 32;

    private final Link link;
    private final NodeContext node;
    private final NgapCodec codec;
    private int faults;

    /** A first message, until the AMF has an id for its UE. */
    private @Nullable Outgoing unreported;

    StandardEnd(Link link, NodeContext node) {
        this.link = link;
        this.node = node;
        codec = node.role().isCell()
                ? NgapCodec.ofCell(node.topology(), node.name())
                : NgapCodec.ofAmf(node.topology(), node.name(), link.isOutside());
    }

    /** Null if NGAP cannot say it, which a procedure's timer then settles as it would a loss. */
    @Nullable
    Outgoing encode(N2.Pdu pdu, @Nullable CarriedNas nas, @Nullable Subject about) {
        try {
            return outgoing(codec.encode(pdu), pdu, nas);
        } catch (IllegalArgumentException e) {
            node.note(
                    about,
                    "message_discarded",
                    "could not send " + MessageNames.of(pdu) + " in NGAP: " + e.getMessage());
            return null;
        }
    }

    void receive(byte[] octets, NodeLogic logic) {
        NgapCodec.Decoded decoded = codec.decode(octets);
        N2.Pdu first = decoded.pdus().isEmpty()
                ? N2.Pdu.getDefaultInstance()
                : decoded.pdus().get(0);
        String peer = first.hasSetupRequest() && !link.established()
                ? first.getSetupRequest().getGnb()
                : link.peer();
        Subject about = subjectOf(first);
        if (link.isOutside()) {
            NgapFrame frame = new NgapFrame(decoded.message(), UnsafeByteOperations.unsafeWrap(octets), peer);
            unreported = new Outgoing(first, frame.name(), CarriedNas.relayed(nasOf(first)), false, null, frame);
            if (!first.hasInitialUeMessage()) {
                report(about);
            }
        }
        if (!decoded.remark().isEmpty()) {
            remark(decoded, peer + " " + decoded.remark(), about);
        }
        if (decoded.reply() != null) {
            link.send(outgoing(decoded.reply(), N2.Pdu.getDefaultInstance(), null), about);
        }
        if (decoded.reset()) {
            logic.onLinkDown(link);
        }
        decoded.pdus().forEach(pdu -> logic.onN2(link, pdu));
        report(null);
        faults = decoded.reply() != null
                        && decoded.reply().type() == NgapType.ERROR_INDICATION
                        && !decoded.remark().isEmpty()
                ? faults + 1
                : 0;
        if (faults == MOST_FAULTS) {
            link.close("it has sent " + MOST_FAULTS + " faulty messages in a row");
        }
    }

    /** An outside peer reports nothing, so its receiver does. */
    void report(@Nullable Subject about) {
        if (unreported != null) {
            node.events().frame(about, link.kind(), node.name(), unreported, "", null);
            node.events().nextInput();
            node.meters().sent(link.kind(), unreported);
            unreported = null;
        }
    }

    private void remark(NgapCodec.Decoded decoded, String text, @Nullable Subject about) {
        if (decoded.message() != null && decoded.message().type() == NgapType.NG_SETUP_FAILURE) {
            node.linkProblem(link.peer(), text);
        } else if (decoded.reply() != null && decoded.reply().type() == NgapType.NG_SETUP_FAILURE) {
            node.warn("peer_remark", text);
        } else {
            node.note(about, "peer_remark", text);
        }
    }

    private @Nullable Subject subjectOf(N2.Pdu pdu) {
        if (pdu.hasPaging()) {
            return Subject.of(node, () -> List.of(Aliases.guti(pdu.getPaging().getGuti())));
        }
        String amf = link.dialled() ? link.peer() : node.name();
        return pdu.hasAmfUeId() ? Subject.of(node, () -> List.of(Aliases.n2(amf, pdu.getAmfUeId()))) : null;
    }

    private static Outgoing outgoing(NgapMessage message, N2.Pdu form, @Nullable CarriedNas nas) {
        NgapFrame frame = new NgapFrame(message, UnsafeByteOperations.unsafeWrap(message.encode()), "");
        return new Outgoing(form, frame.name(), nas, false, null, frame);
    }

    private static ByteString nasOf(N2.Pdu pdu) {
        return switch (pdu.getMessageCase()) {
            case INITIAL_UE_MESSAGE -> pdu.getInitialUeMessage().getNas();
            case UPLINK_NAS -> pdu.getUplinkNas().getNas();
            case DOWNLINK_NAS -> pdu.getDownlinkNas().getNas();
            case CONTEXT_SETUP_REQUEST -> pdu.getContextSetupRequest().getNas();
            case SESSION_REQUEST -> pdu.getSessionRequest().getNas();
            default -> ByteString.EMPTY;
        };
    }
}
