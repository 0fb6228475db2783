package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.proto.N2;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message as it crossed a standard link.
 *
 * @param message null if the octets are no PDU
 * @param outsideSender empty if this node sent it
 */
record NgapFrame(@Nullable NgapMessage message, ByteString octets, String outsideSender) {
    private static final String MALFORMED = "Malformed";
    private static final String UNKNOWN = "Unknown";
    private static final Set<Integer> UE_IDS =
            Set.of(Ies.AMF_UE_NGAP_ID.id(), Ies.RAN_UE_NGAP_ID.id(), Ies.UE_NGAP_IDS.id());

    /** The name in metrics and traces. No text of a peer's goes into it. */
    String name() {
        NgapType type = message == null ? null : message.type();
        return type != null ? type.title() : message == null ? MALFORMED : UNKNOWN;
    }

    /** Every value of {@link #name}. */
    static Stream<String> names() {
        return Stream.concat(Stream.of(NgapType.values()).map(NgapType::title), Stream.of(MALFORMED, UNKNOWN));
    }

    /** Whether it names a UE's association. */
    boolean aboutUe() {
        return message != null && message.ies().all().stream().anyMatch(ie -> UE_IDS.contains(ie.id()));
    }

    void writeTo(Event.Builder event, N2.Pdu form, boolean withOctets) {
        Frame.Builder frame = event.getFrameBuilder().setStandard(true);
        if (withOctets) {
            frame.setNgap(octets);
        }
        if (outsideSender.isEmpty()) {
            return;
        }
        event.setNode(outsideSender);
        N2.NextHop pair = form.hasHandoverRequest()
                ? form.getHandoverRequest().getNextHop()
                : form.getPathSwitchAcknowledge().getNextHop();
        // Under a new security context the pair holds a K_gNB, which is on no chain that the UE has had.
        boolean onChain = pair.hasNcc()
                && !form.getHandoverRequest().getNewSecurityContext()
                && !form.getPathSwitchAcknowledge().getNewSecurityContext();
        ByteString key = onChain ? pair.getNh() : form.getContextSetupRequest().getKGnb();
        if (!key.isEmpty()) {
            frame.setKeyFingerprint(Key.of(key.toByteArray()).fingerprint());
        }
        if (onChain) {
            frame.setKeyNcc(pair.getNcc());
        }
    }
}
