package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.NodeTypes.AMF_POINTER;
import static io.akelab.wire.ngap.NodeTypes.AMF_REGION_ID;
import static io.akelab.wire.ngap.NodeTypes.AMF_SET_ID;
import static io.akelab.wire.ngap.NodeTypes.BROADCAST_PLMN_LIST;
import static io.akelab.wire.ngap.NodeTypes.GLOBAL_GNB_ID;
import static io.akelab.wire.ngap.NodeTypes.GLOBAL_RAN_NODE_ID;
import static io.akelab.wire.ngap.NodeTypes.GNB_ID;
import static io.akelab.wire.ngap.NodeTypes.GNB_ID_BITS;
import static io.akelab.wire.ngap.NodeTypes.GUAMI;
import static io.akelab.wire.ngap.NodeTypes.LOCATION_NR;
import static io.akelab.wire.ngap.NodeTypes.NR_CELL_IDENTITY;
import static io.akelab.wire.ngap.NodeTypes.NR_CGI;
import static io.akelab.wire.ngap.NodeTypes.PLMN_IDENTITY;
import static io.akelab.wire.ngap.NodeTypes.PLMN_ITEM;
import static io.akelab.wire.ngap.NodeTypes.SD;
import static io.akelab.wire.ngap.NodeTypes.SLICE_ITEM;
import static io.akelab.wire.ngap.NodeTypes.SLICE_SUPPORT_LIST;
import static io.akelab.wire.ngap.NodeTypes.SST;
import static io.akelab.wire.ngap.NodeTypes.SUPPORTED_TA_ITEM;
import static io.akelab.wire.ngap.NodeTypes.S_NSSAI;
import static io.akelab.wire.ngap.NodeTypes.TAC;
import static io.akelab.wire.ngap.NodeTypes.TAI;
import static io.akelab.wire.ngap.NodeTypes.TARGET_RAN_NODE_ID;
import static io.akelab.wire.ngap.UeTypes.AGGREGATE_MAXIMUM_BIT_RATE;
import static io.akelab.wire.ngap.UeTypes.AMF_UE_NGAP_ID;
import static io.akelab.wire.ngap.UeTypes.BIT_RATE_DL;
import static io.akelab.wire.ngap.UeTypes.BIT_RATE_UL;
import static io.akelab.wire.ngap.UeTypes.EUTRA_ENCRYPTION;
import static io.akelab.wire.ngap.UeTypes.EUTRA_INTEGRITY;
import static io.akelab.wire.ngap.UeTypes.FIVE_G_S_TMSI;
import static io.akelab.wire.ngap.UeTypes.FIVE_G_TMSI;
import static io.akelab.wire.ngap.UeTypes.ID_PAIR;
import static io.akelab.wire.ngap.UeTypes.NCC;
import static io.akelab.wire.ngap.UeTypes.NR_ENCRYPTION;
import static io.akelab.wire.ngap.UeTypes.NR_INTEGRITY;
import static io.akelab.wire.ngap.UeTypes.RAN_UE_NGAP_ID;
import static io.akelab.wire.ngap.UeTypes.SECURITY_CONTEXT;
import static io.akelab.wire.ngap.UeTypes.SECURITY_KEY;
import static io.akelab.wire.ngap.UeTypes.UE_SECURITY_CAPABILITIES;

import io.akelab.crypto.Bcd;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.wire.WireException;
import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the values that name networks, nodes and UEs from plain arguments, and reads them back. */
public final class NgapValues {
    private NgapValues() {}

    /** The digits in order, with a filler before a two-digit MNC (TS 38.413 9.3.3.5). NAS orders three differently. */
    public static byte[] plmn(Plmn plmn) {
        return plmn.mnc().length() == 2 ? plmn.toBytes() : Bcd.pack(plmn.mcc() + plmn.mnc());
    }

    /** Throws a {@link WireException} if the octets are not digits. */
    public static Plmn plmn(byte[] identity) {
        try {
            Plmn asInNas = Plmn.fromBytes(identity);
            String mnc = asInNas.mnc();
            return mnc.length() == 2 ? asInNas : new Plmn(asInNas.mcc(), mnc.charAt(2) + mnc.substring(0, 2));
        } catch (IllegalArgumentException e) {
            throw new WireException("a PLMN identity is malformed: " + e.getMessage());
        }
    }

    public static Struct slice(int sst) {
        return S_NSSAI.of(SST.is((long) sst));
    }

    public static Struct slice(int sst, int sd) {
        return S_NSSAI.of(SST.is((long) sst), SD.is((long) sd));
    }

    /** An allowed NSSAI, or a slice support list. */
    public static List<Struct> sliceList(List<Struct> slices) {
        return slices.stream().map(slice -> SLICE_ITEM.of(S_NSSAI.is(slice))).toList();
    }

    /** A PLMN support list with one PLMN. */
    public static List<Struct> plmnSupport(Plmn plmn, List<Struct> slices) {
        return List.of(PLMN_ITEM.of(identity(plmn), SLICE_SUPPORT_LIST.is(sliceList(slices))));
    }

    /** An item of a gNB's supported tracking areas. */
    public static Struct supportedTa(Plmn plmn, int tac, List<Struct> slices) {
        return SUPPORTED_TA_ITEM.of(TAC.is((long) tac), BROADCAST_PLMN_LIST.is(plmnSupport(plmn, slices)));
    }

    public static Struct guami(Plmn plmn, int region, int set, int pointer) {
        return GUAMI.of(
                identity(plmn), AMF_REGION_ID.is((long) region), AMF_SET_ID.is((long) set), AMF_POINTER.is((long)
                        pointer));
    }

    /** A global RAN node ID. A gNB's ID has 22 to 32 bits. */
    public static Component<?> gnb(Plmn plmn, long id, int bits) {
        return GLOBAL_GNB_ID.with(identity(plmn), GNB_ID.is(GNB_ID_BITS.is(Bits.of(id, bits))));
    }

    public static Struct tai(Plmn plmn, int tac) {
        return TAI.of(identity(plmn), TAC.is((long) tac));
    }

    public static Struct cell(Plmn plmn, long cellIdentity) {
        return NR_CGI.of(identity(plmn), NR_CELL_IDENTITY.is(cellIdentity));
    }

    /** The user location in an NR cell. */
    public static Component<?> location(Plmn plmn, long cellIdentity, int tac) {
        return LOCATION_NR.with(NR_CGI.is(cell(plmn, cellIdentity)), TAI.is(tai(plmn, tac)));
    }

    /** The tracking area of a user location, or null for non-3GPP access. */
    public static @Nullable Struct tai(Component<?> location) {
        return location.value() instanceof Struct fields ? fields.find(TAI) : null;
    }

    /** The target ID of a handover to a gNB. */
    public static Component<?> target(Component<?> gnb, Struct tai) {
        return TARGET_RAN_NODE_ID.with(GLOBAL_RAN_NODE_ID.is(gnb), TAI.is(tai));
    }

    /** A 5G-S-TMSI from its 48 bits: AMF set, AMF pointer and 5G-TMSI. */
    public static Struct sTmsi(long bits) {
        return FIVE_G_S_TMSI.of(
                AMF_SET_ID.is(bits >>> 38), AMF_POINTER.is((bits >>> 32) & 0x3f), FIVE_G_TMSI.is(bits & 0xffffffffL));
    }

    public static long sTmsi(Struct value) {
        return (value.get(AMF_SET_ID) << 38) | (value.get(AMF_POINTER) << 32) | value.get(FIVE_G_TMSI);
    }

    public static Component<?> idPair(long amfUeNgapId, long ranUeNgapId) {
        return ID_PAIR.with(AMF_UE_NGAP_ID.is(amfUeNgapId), RAN_UE_NGAP_ID.is(ranUeNgapId));
    }

    public static Struct securityContext(int ncc, Key nh) {
        return SECURITY_CONTEXT.of(NCC.is((long) ncc), SECURITY_KEY.is(nh));
    }

    /** Converts the value of NAS's UE security capability, whose first bit in each octet is the null algorithm's. */
    public static Struct securityCapabilities(byte[] nasCapability) {
        byte[] octets = Arrays.copyOf(nasCapability, 4);
        return UE_SECURITY_CAPABILITIES.of(
                NR_ENCRYPTION.is(algorithms(octets[0])),
                NR_INTEGRITY.is(algorithms(octets[1])),
                EUTRA_ENCRYPTION.is(algorithms(octets[2])),
                EUTRA_INTEGRITY.is(algorithms(octets[3])));
    }

    /** An aggregate maximum bit rate, in bits a second. */
    public static Struct bitRates(long downlink, long uplink) {
        return AGGREGATE_MAXIMUM_BIT_RATE.of(BIT_RATE_DL.is(downlink), BIT_RATE_UL.is(uplink));
    }

    private static Bits algorithms(byte nasOctet) {
        return Bits.of((nasOctet & 0x7f) << 9, 16);
    }

    private static Component<byte[]> identity(Plmn plmn) {
        return PLMN_IDENTITY.is(plmn(plmn));
    }
}
