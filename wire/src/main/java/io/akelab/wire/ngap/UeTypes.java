package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.ngap.NodeTypes.AMF_POINTER;
import static io.akelab.wire.ngap.NodeTypes.AMF_SET_ID;
import static io.akelab.wire.per.Types.bits;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.extensibleInteger;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.numberInOctets;
import static io.akelab.wire.per.Types.octets;

import io.akelab.crypto.Key;
import io.akelab.wire.per.Bits;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Size;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;

/** The types of a UE's identifiers and security (TS 38.413 9.3.1, 9.3.3). */
public final class UeTypes {
    public static final Type<Long> AMF_UE_NGAP_ID = integer("AMF-UE-NGAP-ID", 0, (1L << 40) - 1);
    public static final Type<Long> RAN_UE_NGAP_ID = integer("RAN-UE-NGAP-ID", 0, (1L << 32) - 1);
    public static final SequenceType ID_PAIR = struct("UE-NGAP-ID-pair", AMF_UE_NGAP_ID, RAN_UE_NGAP_ID);
    public static final SequenceType CONNECTION_ITEM =
            struct("UE-associatedLogicalNG-connectionItem", AMF_UE_NGAP_ID.optional(), RAN_UE_NGAP_ID.optional());
    public static final Type<List<Struct>> CONNECTION_LIST =
            list("UE-associatedLogicalNG-connectionList", 65536, CONNECTION_ITEM);
    public static final Type<String> RESET_ALL = enumerated("ResetAll", "reset-all ...");

    public static final Type<Long> FIVE_G_TMSI = numberInOctets("FiveG-TMSI", 4);
    public static final SequenceType FIVE_G_S_TMSI = struct("FiveG-S-TMSI", AMF_SET_ID, AMF_POINTER, FIVE_G_TMSI);
    public static final Type<byte[]> NAS_PDU = octets("NAS-PDU");

    public static final Type<Key> SECURITY_KEY =
            bits("SecurityKey", 256).map("SecurityKey", value -> Key.of(value.toBytes()), key -> Bits.of(key.bytes()));
    public static final Type<Long> NCC = integer("NextHopChainingCount", 0, 7);
    public static final SequenceType SECURITY_CONTEXT = struct("SecurityContext", NCC, SECURITY_KEY);

    /** The first bit stands for algorithm 1; the null algorithm has none. */
    public static final Type<Bits> NR_ENCRYPTION =
            bits("NRencryptionAlgorithms", Size.of(16).orMore());

    public static final Type<Bits> NR_INTEGRITY = NR_ENCRYPTION.as("NRintegrityProtectionAlgorithms");
    public static final Type<Bits> EUTRA_ENCRYPTION = NR_ENCRYPTION.as("EUTRAencryptionAlgorithms");
    public static final Type<Bits> EUTRA_INTEGRITY = NR_ENCRYPTION.as("EUTRAintegrityProtectionAlgorithms");
    public static final SequenceType UE_SECURITY_CAPABILITIES =
            struct("UESecurityCapabilities", NR_ENCRYPTION, NR_INTEGRITY, EUTRA_ENCRYPTION, EUTRA_INTEGRITY);

    public static final Type<Long> BIT_RATE_DL = extensibleInteger("bitRateDL", 0, 4_000_000_000_000L);
    public static final Type<Long> BIT_RATE_UL = BIT_RATE_DL.as("bitRateUL");
    /** Of a UE or of one session. */
    public static final SequenceType AGGREGATE_MAXIMUM_BIT_RATE =
            struct("AggregateMaximumBitRate", BIT_RATE_DL, BIT_RATE_UL);

    public static final Type<Long> INDEX_TO_RFSP = extensibleInteger("IndexToRFSP", 1, 256);

    private UeTypes() {}
}
