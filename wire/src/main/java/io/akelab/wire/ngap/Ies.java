package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.oneOf;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.numberInBits;
import static io.akelab.wire.per.Types.octets;

import io.akelab.crypto.Key;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The protocol IEs whose values can be read and written, by id (TS 38.413 9.4.7). Any other is kept as octets. */
public final class Ies {
    private static final Map<Integer, Ie<?>> BY_ID = new HashMap<>();
    private static final Type<String> DRX = enumerated("PagingDRX", "v32 v64 v128 v256 ...");

    public static final Ie<List<Struct>> ALLOWED_NSSAI = ie(0, list("AllowedNSSAI", 8, NodeTypes.SLICE_ITEM));
    public static final Ie<String> AMF_NAME = ie(1, NodeTypes.NODE_NAME.as("AMFName"));
    public static final Ie<Long> AMF_SET_ID = ie(3, NodeTypes.AMF_SET_ID);
    public static final Ie<Long> AMF_UE_NGAP_ID = ie(10, UeTypes.AMF_UE_NGAP_ID);
    public static final Ie<Component<?>> CAUSE = ie(15, CauseTypes.CAUSE);
    public static final Ie<Struct> CRITICALITY_DIAGNOSTICS = ie(19, CauseTypes.CRITICALITY_DIAGNOSTICS);
    public static final Ie<String> DEFAULT_PAGING_DRX = ie(21, DRX.as("DefaultPagingDRX"));
    public static final Ie<String> DIRECT_FORWARDING = ie(22, SessionTypes.DIRECT_FORWARDING);
    public static final Ie<Struct> FIVE_G_S_TMSI = ie(26, UeTypes.FIVE_G_S_TMSI);
    public static final Ie<Component<?>> GLOBAL_RAN_NODE_ID = ie(27, NodeTypes.GLOBAL_RAN_NODE_ID);
    public static final Ie<Struct> GUAMI = ie(28, NodeTypes.GUAMI);
    public static final Ie<String> HANDOVER_TYPE =
            ie(29, enumerated("HandoverType", "intra5gs fivegs-to-eps eps-to-5gs ... fivegs-to-utran"));
    public static final Ie<Long> INDEX_TO_RFSP = ie(31, UeTypes.INDEX_TO_RFSP);
    public static final Ie<Long> MASKED_IMEISV = ie(34, numberInBits("MaskedIMEISV", 64));
    public static final Ie<byte[]> NASC = ie(37, octets("NASC"));
    public static final Ie<byte[]> NAS_PDU = ie(38, UeTypes.NAS_PDU);
    public static final Ie<byte[]> NAS_SECURITY_PARAMETERS = ie(39, octets("NASSecurityParametersFromNGRAN"));
    public static final Ie<Long> NEW_AMF_UE_NGAP_ID = ie(40, UeTypes.AMF_UE_NGAP_ID.as("NewAMF-UE-NGAP-ID"));
    public static final Ie<String> NEW_SECURITY_CONTEXT = ie(41, enumerated("NewSecurityContextInd", "true ..."));
    public static final Ie<String> OLD_AMF = ie(48, NodeTypes.NODE_NAME.as("OldAMF"));
    public static final Ie<String> PAGING_DRX = ie(50, DRX);
    public static final Ie<List<Struct>> SESSIONS_ADMITTED = sessions(53, "AdmittedList", SessionTypes.ADMITTED);
    public static final Ie<List<Struct>> SESSIONS_NOT_MODIFIED =
            sessions(54, "FailedToModifyListModRes", SessionTypes.FAILED);
    public static final Ie<List<Struct>> CONTEXT_SESSIONS_NOT_SET_UP =
            sessions(55, "FailedToSetupListCxtRes", SessionTypes.FAILED);
    public static final Ie<List<Struct>> SESSIONS_NOT_ADMITTED =
            sessions(56, "FailedToSetupListHOAck", SessionTypes.FAILED);
    public static final Ie<List<Struct>> SESSIONS_NOT_TO_SWITCH =
            sessions(57, "FailedToSetupListPSReq", SessionTypes.WITH_CAUSE);
    public static final Ie<List<Struct>> SESSIONS_NOT_SET_UP =
            sessions(58, "FailedToSetupListSURes", SessionTypes.FAILED);
    public static final Ie<List<Struct>> SESSIONS_HANDED_OVER = sessions(59, "HandoverList", SessionTypes.HANDED_OVER);
    public static final Ie<List<Struct>> CONTEXT_SESSIONS_RELEASED =
            sessions(60, "ListCxtRelCpl", SessionTypes.SESSION);
    public static final Ie<List<Struct>> SESSIONS_TO_HAND_OVER = sessions(61, "ListHORqd", SessionTypes.TO_HAND_OVER);
    public static final Ie<List<Struct>> SESSIONS_TO_MODIFY = sessions(64, "ModifyListModReq", SessionTypes.TO_MODIFY);
    public static final Ie<List<Struct>> SESSIONS_MODIFIED = sessions(65, "ModifyListModRes", SessionTypes.MODIFIED);
    public static final Ie<List<Struct>> SESSIONS_NOT_SWITCHED =
            sessions(68, "ReleasedListPSAck", SessionTypes.WITH_CAUSE);
    public static final Ie<List<Struct>> SESSIONS_OF_FAILED_SWITCH =
            sessions(69, "ReleasedListPSFail", SessionTypes.WITH_CAUSE);
    public static final Ie<List<Struct>> SESSIONS_RELEASED = sessions(70, "ReleasedListRelRes", SessionTypes.RELEASED);
    public static final Ie<List<Struct>> CONTEXT_SESSIONS_TO_SET_UP =
            sessions(71, "SetupListCxtReq", SessionTypes.TO_SET_UP);
    public static final Ie<List<Struct>> CONTEXT_SESSIONS_SET_UP = sessions(72, "SetupListCxtRes", SessionTypes.SET_UP);
    public static final Ie<List<Struct>> SESSIONS_TO_ADMIT = sessions(73, "SetupListHOReq", SessionTypes.TO_ADMIT);
    public static final Ie<List<Struct>> SESSIONS_TO_SET_UP = sessions(74, "SetupListSUReq", SessionTypes.TO_SET_UP);
    public static final Ie<List<Struct>> SESSIONS_SET_UP = sessions(75, "SetupListSURes", SessionTypes.SET_UP);
    public static final Ie<List<Struct>> SESSIONS_TO_SWITCH =
            sessions(76, "ToBeSwitchedDLList", SessionTypes.TO_SWITCH);
    public static final Ie<List<Struct>> SESSIONS_SWITCHED = sessions(77, "SwitchedList", SessionTypes.SWITCHED);
    public static final Ie<List<Struct>> SESSIONS_NOT_HANDED_OVER =
            sessions(78, "ToReleaseListHOCmd", SessionTypes.WITH_CAUSE);
    public static final Ie<List<Struct>> SESSIONS_TO_RELEASE =
            sessions(79, "ToReleaseListRelCmd", SessionTypes.WITH_CAUSE);
    public static final Ie<List<Struct>> PLMN_SUPPORT_LIST = ie(80, list("PLMNSupportList", 12, NodeTypes.PLMN_ITEM));
    public static final Ie<String> RAN_NODE_NAME = ie(82, NodeTypes.NODE_NAME.as("RANNodeName"));
    public static final Ie<Struct> RAN_STATUS = ie(84, HandoverTypes.RAN_STATUS);
    public static final Ie<Long> RAN_UE_NGAP_ID = ie(85, UeTypes.RAN_UE_NGAP_ID);
    public static final Ie<Long> RELATIVE_AMF_CAPACITY = ie(86, integer("RelativeAMFCapacity", 0, 255));
    public static final Ie<Component<?>> RESET_TYPE =
            ie(88, oneOf("ResetType", UeTypes.RESET_ALL, UeTypes.CONNECTION_LIST));
    public static final Ie<String> RRC_ESTABLISHMENT_CAUSE = ie(90, enumerated("RRCEstablishmentCause", """
            emergency highPriorityAccess mt-Access mo-Signalling mo-Data mo-VoiceCall mo-VideoCall mo-SMS
            mps-PriorityAccess mcs-PriorityAccess ... notAvailable mo-ExceptionData
            """));
    public static final Ie<Struct> SECURITY_CONTEXT = ie(93, UeTypes.SECURITY_CONTEXT);
    public static final Ie<Key> SECURITY_KEY = ie(94, UeTypes.SECURITY_KEY);
    public static final Ie<List<Struct>> SERVED_GUAMI_LIST =
            ie(96, list("ServedGUAMIList", 256, NodeTypes.SERVED_GUAMI_ITEM));
    public static final Ie<Long> SOURCE_AMF_UE_NGAP_ID = ie(100, UeTypes.AMF_UE_NGAP_ID.as("SourceAMF-UE-NGAP-ID"));
    public static final Ie<byte[]> SOURCE_TO_TARGET_CONTAINER = ie(101, octets("SourceToTarget-TransparentContainer"));
    public static final Ie<List<Struct>> SUPPORTED_TA_LIST =
            ie(102, list("SupportedTAList", 256, NodeTypes.SUPPORTED_TA_ITEM));
    public static final Ie<List<Struct>> TAI_LIST_FOR_PAGING =
            ie(103, list("TAIListForPaging", 16, NodeTypes.PAGING_TAI_ITEM));
    public static final Ie<Component<?>> TARGET_ID =
            ie(105, oneOf("TargetID", NodeTypes.TARGET_RAN_NODE_ID, NodeTypes.TARGET_ENB_ID));
    public static final Ie<byte[]> TARGET_TO_SOURCE_CONTAINER = ie(106, octets("TargetToSource-TransparentContainer"));
    public static final Ie<String> TIME_TO_WAIT = ie(107, enumerated("TimeToWait", "v1s v2s v5s v10s v20s v60s ..."));
    public static final Ie<Struct> UE_AMBR =
            ie(110, UeTypes.AGGREGATE_MAXIMUM_BIT_RATE.as("UEAggregateMaximumBitRate"));
    public static final Ie<List<Struct>> CONNECTION_LIST = ie(111, UeTypes.CONNECTION_LIST);
    public static final Ie<String> UE_CONTEXT_REQUEST = ie(112, enumerated("UEContextRequest", "requested ..."));
    public static final Ie<Component<?>> UE_NGAP_IDS =
            ie(114, oneOf("UE-NGAP-IDs", UeTypes.ID_PAIR, UeTypes.AMF_UE_NGAP_ID));
    public static final Ie<Component<?>> UE_PAGING_IDENTITY = ie(115, oneOf("UEPagingIdentity", UeTypes.FIVE_G_S_TMSI));
    public static final Ie<byte[]> UE_RADIO_CAPABILITY = ie(117, octets("UERadioCapability"));
    public static final Ie<Struct> UE_SECURITY_CAPABILITIES = ie(119, UeTypes.UE_SECURITY_CAPABILITIES);
    public static final Ie<Component<?>> USER_LOCATION = ie(
            121,
            oneOf(
                    "UserLocationInformation",
                    NodeTypes.LOCATION_EUTRA,
                    NodeTypes.LOCATION_NR,
                    NodeTypes.LOCATION_N3IWF));
    public static final Ie<String> DATA_FORWARDING_NOT_POSSIBLE =
            ie(127, enumerated("DataForwardingNotPossible", "data-forwarding-not-possible ..."));
    public static final Ie<Struct> SESSION_AMBR =
            ie(130, UeTypes.AGGREGATE_MAXIMUM_BIT_RATE.as("PDUSessionAggregateMaximumBitRate"));
    public static final Ie<List<Struct>> SESSIONS_OF_FAILED_CONTEXT =
            sessions(132, "FailedToSetupListCxtFail", SessionTypes.FAILED);
    public static final Ie<List<Struct>> CONTEXT_SESSIONS_TO_RELEASE =
            sessions(133, "ListCxtRelReq", SessionTypes.SESSION);
    public static final Ie<String> PDU_SESSION_TYPE =
            ie(134, enumerated("PDUSessionType", "ipv4 ipv6 ipv4v6 ethernet unstructured ..."));
    public static final Ie<List<Struct>> FLOWS_TO_MODIFY = ie(135, QosTypes.FLOWS_TO_MODIFY);
    public static final Ie<List<Struct>> FLOWS_TO_SET_UP = ie(136, QosTypes.FLOWS_TO_SET_UP);
    public static final Ie<List<Struct>> FLOWS_TO_RELEASE =
            ie(137, QosTypes.FLOWS_WITH_CAUSE.as("QosFlowToReleaseList"));
    public static final Ie<Struct> SECURITY_INDICATION = ie(138, QosTypes.SECURITY_INDICATION);
    public static final Ie<Component<?>> UL_TUNNEL = ie(139, QosTypes.UL_TUNNEL);
    public static final Ie<Struct> NEW_GUAMI = ie(162, NodeTypes.GUAMI.as("NewGUAMI"));
    public static final Ie<byte[]> SELECTED_PLMN = ie(174, NodeTypes.PLMN_IDENTITY.as("SelectedPLMNIdentity"));

    private Ies() {}

    /** The IE with this id, or null if it is not declared. */
    public static @Nullable Ie<?> byId(int id) {
        return BY_ID.get(id);
    }

    private static <T> Ie<T> ie(int id, Type<T> type) {
        Ie<T> ie = new Ie<>(id, type.name(), type);
        BY_ID.put(id, ie);
        return ie;
    }

    private static Ie<List<Struct>> sessions(int id, String name, SequenceType item) {
        return ie(id, list("PDUSessionResource" + name, 256, item));
    }
}
