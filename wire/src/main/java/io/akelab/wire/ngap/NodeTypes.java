package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.oneOf;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.per.Types.bits;
import static io.akelab.wire.per.Types.numberInBits;
import static io.akelab.wire.per.Types.numberInOctets;
import static io.akelab.wire.per.Types.octets;
import static io.akelab.wire.per.Types.printable;

import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Size;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;

/** The types that name networks, nodes, cells and slices (TS 38.413 9.3.1, 9.3.3). */
public final class NodeTypes {
    /** Left as octets, since peers order the digits of a three-digit MNC in two ways; see {@link NgapValues#plmn}. */
    public static final Type<byte[]> PLMN_IDENTITY = octets("PLMNIdentity", Size.of(3));

    public static final Type<Long> SST = numberInOctets("SST", 1);
    public static final Type<Long> SD = numberInOctets("SD", 3);
    public static final SequenceType S_NSSAI = struct("S-NSSAI", SST, SD.optional());
    /** An item of the allowed NSSAI or of a slice support list. */
    public static final SequenceType SLICE_ITEM = struct("SliceSupportItem", S_NSSAI);

    public static final Type<List<Struct>> SLICE_SUPPORT_LIST = list("SliceSupportList", 1024, SLICE_ITEM);
    /** An item of the AMF's PLMN support list or of a tracking area's broadcast PLMNs. */
    public static final SequenceType PLMN_ITEM = struct("PLMNSupportItem", PLMN_IDENTITY, SLICE_SUPPORT_LIST);

    public static final Type<String> NODE_NAME =
            printable("name", Size.of(1, 150).orMore());
    public static final Type<Long> AMF_REGION_ID = numberInBits("AMFRegionID", 8);
    public static final Type<Long> AMF_SET_ID = numberInBits("AMFSetID", 10);
    public static final Type<Long> AMF_POINTER = numberInBits("AMFPointer", 6);
    public static final SequenceType GUAMI = struct("GUAMI", PLMN_IDENTITY, AMF_REGION_ID, AMF_SET_ID, AMF_POINTER);
    public static final SequenceType SERVED_GUAMI_ITEM = struct("ServedGUAMIItem", GUAMI, NODE_NAME.optional());

    public static final Type<Bits> GNB_ID_BITS = bits("gNB-ID", Size.of(22, 32));
    public static final Type<Component<?>> GNB_ID = oneOf("GNB-ID", GNB_ID_BITS);
    public static final SequenceType GLOBAL_GNB_ID = struct("GlobalGNB-ID", PLMN_IDENTITY, GNB_ID);
    public static final Type<Component<?>> NG_ENB_ID =
            oneOf("NgENB-ID", bits("macroNgENB-ID", 20), bits("shortMacroNgENB-ID", 18), bits("longMacroNgENB-ID", 21));
    public static final SequenceType GLOBAL_NG_ENB_ID = struct("GlobalNgENB-ID", PLMN_IDENTITY, NG_ENB_ID);
    public static final SequenceType GLOBAL_N3IWF_ID =
            struct("GlobalN3IWF-ID", PLMN_IDENTITY, oneOf("N3IWF-ID", bits("n3IWF-ID", 16)));
    public static final Type<Component<?>> GLOBAL_RAN_NODE_ID =
            oneOf("GlobalRANNodeID", GLOBAL_GNB_ID, GLOBAL_NG_ENB_ID, GLOBAL_N3IWF_ID);

    public static final Type<Long> TAC = numberInOctets("TAC", 3);
    public static final SequenceType TAI = struct("TAI", PLMN_IDENTITY, TAC);
    public static final SequenceType PAGING_TAI_ITEM = struct("TAIListForPagingItem", TAI);
    public static final Type<List<Struct>> BROADCAST_PLMN_LIST = list("BroadcastPLMNList", 12, PLMN_ITEM);
    public static final SequenceType SUPPORTED_TA_ITEM = struct("SupportedTAItem", TAC, BROADCAST_PLMN_LIST);

    public static final Type<Long> NR_CELL_IDENTITY = numberInBits("NRCellIdentity", 36);
    public static final SequenceType NR_CGI = struct("NR-CGI", PLMN_IDENTITY, NR_CELL_IDENTITY);
    public static final SequenceType EUTRA_CGI =
            struct("EUTRA-CGI", PLMN_IDENTITY, numberInBits("EUTRACellIdentity", 28));
    public static final Type<Component<?>> NGRAN_CGI = oneOf("NGRAN-CGI", NR_CGI, EUTRA_CGI);

    public static final Type<Bits> TRANSPORT_LAYER_ADDRESS =
            bits("TransportLayerAddress", Size.of(1, 160).orMore());
    public static final Type<Long> TIME_STAMP = numberInOctets("TimeStamp", 4);
    public static final SequenceType LOCATION_EUTRA =
            struct("UserLocationInformationEUTRA", EUTRA_CGI, TAI, TIME_STAMP.optional());
    public static final SequenceType LOCATION_NR =
            struct("UserLocationInformationNR", NR_CGI, TAI, TIME_STAMP.optional());
    public static final SequenceType LOCATION_N3IWF =
            struct("UserLocationInformationN3IWF", TRANSPORT_LAYER_ADDRESS, numberInOctets("PortNumber", 2));

    public static final SequenceType TARGET_RAN_NODE_ID = struct("TargetRANNodeID", GLOBAL_RAN_NODE_ID, TAI);
    public static final SequenceType TARGET_ENB_ID =
            struct("TargeteNB-ID", GLOBAL_NG_ENB_ID, struct("EPS-TAI", PLMN_IDENTITY, numberInOctets("EPS-TAC", 2)));

    private NodeTypes() {}
}
