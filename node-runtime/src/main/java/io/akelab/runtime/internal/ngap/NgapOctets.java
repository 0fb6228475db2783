package io.akelab.runtime.internal.ngap;

import io.akelab.crypto.NasPdu;
import io.akelab.proto.control.ByteSplit;
import io.akelab.wire.WireException;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.ProtocolIe;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a trace and a capture need of an NGAP PDU's octets. */
public final class NgapOctets {
    private static final int KEY_OCTETS = 32;
    private static final int MAC_OCTETS = 4;

    private static final Set<Integer> IDENTIFIERS = Stream.<Ie<?>>of(
                    Ies.AMF_UE_NGAP_ID,
                    Ies.RAN_UE_NGAP_ID,
                    Ies.SOURCE_AMF_UE_NGAP_ID,
                    Ies.UE_NGAP_IDS,
                    Ies.USER_LOCATION,
                    Ies.GUAMI,
                    Ies.TARGET_ID,
                    Ies.FIVE_G_S_TMSI,
                    Ies.UE_PAGING_IDENTITY,
                    Ies.TAI_LIST_FOR_PAGING,
                    Ies.GLOBAL_RAN_NODE_ID)
            .map(Ie::id)
            .collect(Collectors.toUnmodifiableSet());

    private NgapOctets() {}

    /** Sorts the octets by their IEs. The headers of the PDU and of its IEs are framing. */
    public static ByteSplit split(@Nullable NgapMessage message, int size) {
        int keys = 0;
        int identifiers = 0;
        int macs = 0;
        int values = 0;
        if (message != null) {
            for (ProtocolIe ie : message.ies().all()) {
                values += ie.value().length;
                keys += holdsKey(ie) ? Math.min(KEY_OCTETS, ie.value().length) : 0;
                identifiers += IDENTIFIERS.contains(ie.id()) ? ie.value().length : 0;
            }
            macs = macs(message);
        }
        return ByteSplit.newBuilder()
                .setKeys(keys)
                .setMacs(macs)
                .setIdentifiers(identifiers)
                .setParameters(values - keys - macs - identifiers)
                .setFraming(size - values)
                .build();
    }

    /** The same PDU with each K_gNB and NH as zeros. Octets that are no PDU stay as they are. */
    public static byte[] withoutKeys(byte[] octets) {
        byte[] blanked = octets.clone();
        try {
            for (ProtocolIe ie : NgapMessage.decode(octets).ies().all()) {
                // A key is aligned, and only the octet of its NCC comes before it.
                int from = ie.id() == Ies.SECURITY_CONTEXT.id() ? 1 : 0;
                int length = ie.value().length;
                for (int at = 0; holdsKey(ie) && length > from && at + length <= octets.length; at++) {
                    if (Arrays.equals(octets, at, at + length, ie.value(), 0, length)) {
                        Arrays.fill(blanked, at + from, at + Math.min(length, from + KEY_OCTETS), (byte) 0);
                    }
                }
            }
        } catch (WireException malformed) {
            return blanked;
        }
        return blanked;
    }

    private static boolean holdsKey(ProtocolIe ie) {
        return ie.id() == Ies.SECURITY_KEY.id() || ie.id() == Ies.SECURITY_CONTEXT.id();
    }

    private static int macs(NgapMessage message) {
        try {
            return MAC_OCTETS
                    * (int) (message.nasPdus().stream()
                                    .filter(pdu -> NasPdu.headerType(pdu) > NasPdu.PLAIN)
                                    .count()
                            + (NgapIes.octets(message, Ies.NASC).size() > MAC_OCTETS ? 1 : 0));
        } catch (WireException malformed) {
            return 0;
        }
    }
}
