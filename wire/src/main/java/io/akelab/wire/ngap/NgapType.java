package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.Criticality.IGNORE;
import static io.akelab.wire.ngap.Criticality.REJECT;
import static io.akelab.wire.ngap.IeRule.ignore;
import static io.akelab.wire.ngap.IeRule.reject;
import static io.akelab.wire.ngap.Ies.ALLOWED_NSSAI;
import static io.akelab.wire.ngap.Ies.AMF_NAME;
import static io.akelab.wire.ngap.Ies.AMF_SET_ID;
import static io.akelab.wire.ngap.Ies.AMF_UE_NGAP_ID;
import static io.akelab.wire.ngap.Ies.CAUSE;
import static io.akelab.wire.ngap.Ies.CONNECTION_LIST;
import static io.akelab.wire.ngap.Ies.CONTEXT_SESSIONS_NOT_SET_UP;
import static io.akelab.wire.ngap.Ies.CONTEXT_SESSIONS_RELEASED;
import static io.akelab.wire.ngap.Ies.CONTEXT_SESSIONS_SET_UP;
import static io.akelab.wire.ngap.Ies.CONTEXT_SESSIONS_TO_RELEASE;
import static io.akelab.wire.ngap.Ies.CONTEXT_SESSIONS_TO_SET_UP;
import static io.akelab.wire.ngap.Ies.CRITICALITY_DIAGNOSTICS;
import static io.akelab.wire.ngap.Ies.DEFAULT_PAGING_DRX;
import static io.akelab.wire.ngap.Ies.DIRECT_FORWARDING;
import static io.akelab.wire.ngap.Ies.FIVE_G_S_TMSI;
import static io.akelab.wire.ngap.Ies.GLOBAL_RAN_NODE_ID;
import static io.akelab.wire.ngap.Ies.GUAMI;
import static io.akelab.wire.ngap.Ies.HANDOVER_TYPE;
import static io.akelab.wire.ngap.Ies.INDEX_TO_RFSP;
import static io.akelab.wire.ngap.Ies.MASKED_IMEISV;
import static io.akelab.wire.ngap.Ies.NASC;
import static io.akelab.wire.ngap.Ies.NAS_PDU;
import static io.akelab.wire.ngap.Ies.NAS_SECURITY_PARAMETERS;
import static io.akelab.wire.ngap.Ies.NEW_AMF_UE_NGAP_ID;
import static io.akelab.wire.ngap.Ies.NEW_GUAMI;
import static io.akelab.wire.ngap.Ies.NEW_SECURITY_CONTEXT;
import static io.akelab.wire.ngap.Ies.OLD_AMF;
import static io.akelab.wire.ngap.Ies.PAGING_DRX;
import static io.akelab.wire.ngap.Ies.PLMN_SUPPORT_LIST;
import static io.akelab.wire.ngap.Ies.RAN_NODE_NAME;
import static io.akelab.wire.ngap.Ies.RAN_STATUS;
import static io.akelab.wire.ngap.Ies.RAN_UE_NGAP_ID;
import static io.akelab.wire.ngap.Ies.RELATIVE_AMF_CAPACITY;
import static io.akelab.wire.ngap.Ies.RESET_TYPE;
import static io.akelab.wire.ngap.Ies.RRC_ESTABLISHMENT_CAUSE;
import static io.akelab.wire.ngap.Ies.SECURITY_CONTEXT;
import static io.akelab.wire.ngap.Ies.SECURITY_KEY;
import static io.akelab.wire.ngap.Ies.SELECTED_PLMN;
import static io.akelab.wire.ngap.Ies.SERVED_GUAMI_LIST;
import static io.akelab.wire.ngap.Ies.SESSIONS_ADMITTED;
import static io.akelab.wire.ngap.Ies.SESSIONS_HANDED_OVER;
import static io.akelab.wire.ngap.Ies.SESSIONS_MODIFIED;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_ADMITTED;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_HANDED_OVER;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_MODIFIED;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_SET_UP;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_SWITCHED;
import static io.akelab.wire.ngap.Ies.SESSIONS_NOT_TO_SWITCH;
import static io.akelab.wire.ngap.Ies.SESSIONS_OF_FAILED_CONTEXT;
import static io.akelab.wire.ngap.Ies.SESSIONS_OF_FAILED_SWITCH;
import static io.akelab.wire.ngap.Ies.SESSIONS_RELEASED;
import static io.akelab.wire.ngap.Ies.SESSIONS_SET_UP;
import static io.akelab.wire.ngap.Ies.SESSIONS_SWITCHED;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_ADMIT;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_HAND_OVER;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_MODIFY;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_RELEASE;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_SET_UP;
import static io.akelab.wire.ngap.Ies.SESSIONS_TO_SWITCH;
import static io.akelab.wire.ngap.Ies.SOURCE_AMF_UE_NGAP_ID;
import static io.akelab.wire.ngap.Ies.SOURCE_TO_TARGET_CONTAINER;
import static io.akelab.wire.ngap.Ies.SUPPORTED_TA_LIST;
import static io.akelab.wire.ngap.Ies.TAI_LIST_FOR_PAGING;
import static io.akelab.wire.ngap.Ies.TARGET_ID;
import static io.akelab.wire.ngap.Ies.TARGET_TO_SOURCE_CONTAINER;
import static io.akelab.wire.ngap.Ies.TIME_TO_WAIT;
import static io.akelab.wire.ngap.Ies.UE_AMBR;
import static io.akelab.wire.ngap.Ies.UE_CONTEXT_REQUEST;
import static io.akelab.wire.ngap.Ies.UE_NGAP_IDS;
import static io.akelab.wire.ngap.Ies.UE_PAGING_IDENTITY;
import static io.akelab.wire.ngap.Ies.UE_RADIO_CAPABILITY;
import static io.akelab.wire.ngap.Ies.UE_SECURITY_CAPABILITIES;
import static io.akelab.wire.ngap.Ies.USER_LOCATION;
import static io.akelab.wire.ngap.NgapType.Kind.INITIATING;
import static io.akelab.wire.ngap.NgapType.Kind.SUCCESSFUL;
import static io.akelab.wire.ngap.NgapType.Kind.UNSUCCESSFUL;
import static io.akelab.wire.ngap.NgapType.Sender.AMF;
import static io.akelab.wire.ngap.NgapType.Sender.EITHER;
import static io.akelab.wire.ngap.NgapType.Sender.RAN;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of NGAP, each with its procedure and its IEs in the standard's order (TS 38.413 9.2). */
@SuppressWarnings("ImmutableEnumChecker") // The rules are an unmodifiable list of constants.
public enum NgapType {
    NG_SETUP_REQUEST(
            "NGSetupRequest",
            21,
            INITIATING,
            REJECT,
            RAN,
            reject(GLOBAL_RAN_NODE_ID),
            ignore(RAN_NODE_NAME).optional(),
            reject(SUPPORTED_TA_LIST),
            ignore(DEFAULT_PAGING_DRX)),
    NG_SETUP_RESPONSE(
            "NGSetupResponse",
            21,
            SUCCESSFUL,
            REJECT,
            AMF,
            reject(AMF_NAME),
            reject(SERVED_GUAMI_LIST),
            ignore(RELATIVE_AMF_CAPACITY),
            reject(PLMN_SUPPORT_LIST),
            diagnostics()),
    NG_SETUP_FAILURE(
            "NGSetupFailure",
            21,
            UNSUCCESSFUL,
            REJECT,
            AMF,
            ignore(CAUSE),
            ignore(TIME_TO_WAIT).optional(),
            diagnostics()),
    RAN_CONFIGURATION_UPDATE(
            "RANConfigurationUpdate",
            35,
            INITIATING,
            REJECT,
            RAN,
            ignore(RAN_NODE_NAME).optional(),
            reject(SUPPORTED_TA_LIST).optional(),
            ignore(DEFAULT_PAGING_DRX).optional(),
            ignore(GLOBAL_RAN_NODE_ID).optional()),
    RAN_CONFIGURATION_UPDATE_ACKNOWLEDGE(
            "RANConfigurationUpdateAcknowledge", 35, SUCCESSFUL, REJECT, AMF, diagnostics()),
    NG_RESET("NGReset", 20, INITIATING, REJECT, EITHER, ignore(CAUSE), reject(RESET_TYPE)),
    NG_RESET_ACKNOWLEDGE(
            "NGResetAcknowledge",
            20,
            SUCCESSFUL,
            REJECT,
            EITHER,
            ignore(CONNECTION_LIST).optional(),
            diagnostics()),
    ERROR_INDICATION(
            "ErrorIndication",
            9,
            INITIATING,
            IGNORE,
            EITHER,
            ignore(AMF_UE_NGAP_ID).optional(),
            ignore(RAN_UE_NGAP_ID).optional(),
            ignore(CAUSE).optional(),
            diagnostics(),
            ignore(FIVE_G_S_TMSI).optional()),

    INITIAL_UE_MESSAGE(
            "InitialUEMessage",
            15,
            INITIATING,
            IGNORE,
            RAN,
            reject(RAN_UE_NGAP_ID),
            reject(NAS_PDU),
            reject(USER_LOCATION),
            ignore(RRC_ESTABLISHMENT_CAUSE),
            reject(FIVE_G_S_TMSI).optional(),
            ignore(AMF_SET_ID).optional(),
            ignore(UE_CONTEXT_REQUEST).optional(),
            reject(ALLOWED_NSSAI).optional(),
            ignore(SELECTED_PLMN).optional()),
    DOWNLINK_NAS_TRANSPORT(
            "DownlinkNASTransport",
            4,
            INITIATING,
            IGNORE,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(OLD_AMF).optional(),
            reject(NAS_PDU),
            ignore(INDEX_TO_RFSP).optional(),
            ignore(UE_AMBR).optional(),
            reject(ALLOWED_NSSAI).optional()),
    UPLINK_NAS_TRANSPORT(
            "UplinkNASTransport",
            46,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(NAS_PDU),
            ignore(USER_LOCATION)),
    NAS_NON_DELIVERY_INDICATION(
            "NASNonDeliveryIndication",
            19,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            ignore(NAS_PDU),
            ignore(CAUSE)),
    PAGING(
            "Paging",
            24,
            INITIATING,
            IGNORE,
            AMF,
            ignore(UE_PAGING_IDENTITY),
            ignore(PAGING_DRX).optional(),
            ignore(TAI_LIST_FOR_PAGING)),

    INITIAL_CONTEXT_SETUP_REQUEST(
            "InitialContextSetupRequest",
            14,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(OLD_AMF).optional(),
            reject(UE_AMBR).optional(),
            reject(GUAMI),
            reject(CONTEXT_SESSIONS_TO_SET_UP).optional(),
            reject(ALLOWED_NSSAI),
            reject(UE_SECURITY_CAPABILITIES),
            reject(SECURITY_KEY),
            ignore(UE_RADIO_CAPABILITY).optional(),
            ignore(INDEX_TO_RFSP).optional(),
            ignore(MASKED_IMEISV).optional(),
            ignore(NAS_PDU).optional()),
    INITIAL_CONTEXT_SETUP_RESPONSE(
            "InitialContextSetupResponse",
            14,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(CONTEXT_SESSIONS_SET_UP).optional(),
            ignore(CONTEXT_SESSIONS_NOT_SET_UP).optional(),
            diagnostics()),
    INITIAL_CONTEXT_SETUP_FAILURE(
            "InitialContextSetupFailure",
            14,
            UNSUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_OF_FAILED_CONTEXT).optional(),
            ignore(CAUSE),
            diagnostics()),
    UE_CONTEXT_MODIFICATION_REQUEST(
            "UEContextModificationRequest",
            40,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(SECURITY_KEY).optional(),
            ignore(INDEX_TO_RFSP).optional(),
            ignore(UE_AMBR).optional(),
            reject(UE_SECURITY_CAPABILITIES).optional(),
            reject(NEW_AMF_UE_NGAP_ID).optional(),
            reject(NEW_GUAMI).optional()),
    UE_CONTEXT_MODIFICATION_RESPONSE(
            "UEContextModificationResponse",
            40,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(USER_LOCATION).optional(),
            diagnostics()),
    UE_CONTEXT_MODIFICATION_FAILURE(
            "UEContextModificationFailure",
            40,
            UNSUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(CAUSE),
            diagnostics()),
    UE_CONTEXT_RELEASE_REQUEST(
            "UEContextReleaseRequest",
            42,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(CONTEXT_SESSIONS_TO_RELEASE).optional(),
            ignore(CAUSE)),
    UE_CONTEXT_RELEASE_COMMAND(
            "UEContextReleaseCommand", 41, INITIATING, REJECT, AMF, reject(UE_NGAP_IDS), ignore(CAUSE)),
    UE_CONTEXT_RELEASE_COMPLETE(
            "UEContextReleaseComplete",
            41,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(USER_LOCATION).optional(),
            reject(CONTEXT_SESSIONS_RELEASED).optional(),
            diagnostics()),
    UE_RADIO_CAPABILITY_INFO_INDICATION(
            "UERadioCapabilityInfoIndication",
            44,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            ignore(UE_RADIO_CAPABILITY)),
    UE_CONTEXT_RESUME_RESPONSE(
            "UEContextResumeResponse",
            58,
            SUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            reject(SECURITY_CONTEXT).optional(),
            diagnostics()),
    UE_CONTEXT_SUSPEND_RESPONSE(
            "UEContextSuspendResponse",
            59,
            SUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            reject(SECURITY_CONTEXT).optional(),
            diagnostics()),

    PDU_SESSION_RESOURCE_SETUP_REQUEST(
            "PDUSessionResourceSetupRequest",
            29,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(NAS_PDU).optional(),
            reject(SESSIONS_TO_SET_UP),
            ignore(UE_AMBR).optional()),
    PDU_SESSION_RESOURCE_SETUP_RESPONSE(
            "PDUSessionResourceSetupResponse",
            29,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_SET_UP).optional(),
            ignore(SESSIONS_NOT_SET_UP).optional(),
            diagnostics()),
    PDU_SESSION_RESOURCE_MODIFY_REQUEST(
            "PDUSessionResourceModifyRequest",
            26,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(SESSIONS_TO_MODIFY)),
    PDU_SESSION_RESOURCE_MODIFY_RESPONSE(
            "PDUSessionResourceModifyResponse",
            26,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_MODIFIED).optional(),
            ignore(SESSIONS_NOT_MODIFIED).optional(),
            ignore(USER_LOCATION).optional(),
            diagnostics()),
    PDU_SESSION_RESOURCE_RELEASE_COMMAND(
            "PDUSessionResourceReleaseCommand",
            28,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            ignore(NAS_PDU).optional(),
            reject(SESSIONS_TO_RELEASE)),
    PDU_SESSION_RESOURCE_RELEASE_RESPONSE(
            "PDUSessionResourceReleaseResponse",
            28,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_RELEASED),
            ignore(USER_LOCATION).optional(),
            diagnostics()),

    PATH_SWITCH_REQUEST(
            "PathSwitchRequest",
            25,
            INITIATING,
            REJECT,
            RAN,
            reject(RAN_UE_NGAP_ID),
            reject(SOURCE_AMF_UE_NGAP_ID),
            ignore(USER_LOCATION),
            ignore(UE_SECURITY_CAPABILITIES),
            reject(SESSIONS_TO_SWITCH),
            ignore(SESSIONS_NOT_TO_SWITCH).optional()),
    PATH_SWITCH_REQUEST_ACKNOWLEDGE(
            "PathSwitchRequestAcknowledge",
            25,
            SUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            reject(UE_SECURITY_CAPABILITIES).optional(),
            reject(SECURITY_CONTEXT),
            reject(NEW_SECURITY_CONTEXT).optional(),
            ignore(SESSIONS_SWITCHED),
            ignore(SESSIONS_NOT_SWITCHED).optional(),
            reject(ALLOWED_NSSAI),
            diagnostics()),
    PATH_SWITCH_REQUEST_FAILURE(
            "PathSwitchRequestFailure",
            25,
            UNSUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_OF_FAILED_SWITCH),
            diagnostics()),
    HANDOVER_REQUIRED(
            "HandoverRequired",
            12,
            INITIATING,
            REJECT,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(HANDOVER_TYPE),
            ignore(CAUSE),
            reject(TARGET_ID),
            ignore(DIRECT_FORWARDING).optional(),
            reject(SESSIONS_TO_HAND_OVER),
            reject(SOURCE_TO_TARGET_CONTAINER)),
    HANDOVER_COMMAND(
            "HandoverCommand",
            12,
            SUCCESSFUL,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(HANDOVER_TYPE),
            reject(NAS_SECURITY_PARAMETERS).optional(),
            ignore(SESSIONS_HANDED_OVER).optional(),
            ignore(SESSIONS_NOT_HANDED_OVER).optional(),
            reject(TARGET_TO_SOURCE_CONTAINER),
            diagnostics()),
    HANDOVER_PREPARATION_FAILURE(
            "HandoverPreparationFailure",
            12,
            UNSUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(CAUSE),
            diagnostics()),
    HANDOVER_REQUEST(
            "HandoverRequest",
            13,
            INITIATING,
            REJECT,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(HANDOVER_TYPE),
            ignore(CAUSE),
            reject(UE_AMBR),
            reject(UE_SECURITY_CAPABILITIES),
            reject(SECURITY_CONTEXT),
            reject(NEW_SECURITY_CONTEXT).optional(),
            reject(NASC).optional(),
            reject(SESSIONS_TO_ADMIT),
            reject(ALLOWED_NSSAI),
            ignore(MASKED_IMEISV).optional(),
            reject(SOURCE_TO_TARGET_CONTAINER),
            reject(GUAMI)),
    HANDOVER_REQUEST_ACKNOWLEDGE(
            "HandoverRequestAcknowledge",
            13,
            SUCCESSFUL,
            REJECT,
            RAN,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            ignore(SESSIONS_ADMITTED),
            ignore(SESSIONS_NOT_ADMITTED).optional(),
            reject(TARGET_TO_SOURCE_CONTAINER),
            diagnostics()),
    HANDOVER_FAILURE(
            "HandoverFailure", 13, UNSUCCESSFUL, REJECT, RAN, ignore(AMF_UE_NGAP_ID), ignore(CAUSE), diagnostics()),
    HANDOVER_NOTIFY(
            "HandoverNotify",
            11,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            ignore(USER_LOCATION)),
    HANDOVER_CANCEL(
            "HandoverCancel",
            10,
            INITIATING,
            REJECT,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            ignore(CAUSE)),
    HANDOVER_CANCEL_ACKNOWLEDGE(
            "HandoverCancelAcknowledge",
            10,
            SUCCESSFUL,
            REJECT,
            AMF,
            ignore(AMF_UE_NGAP_ID),
            ignore(RAN_UE_NGAP_ID),
            diagnostics()),
    UPLINK_RAN_STATUS_TRANSFER(
            "UplinkRANStatusTransfer",
            49,
            INITIATING,
            IGNORE,
            RAN,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(RAN_STATUS)),
    DOWNLINK_RAN_STATUS_TRANSFER(
            "DownlinkRANStatusTransfer",
            7,
            INITIATING,
            IGNORE,
            AMF,
            reject(AMF_UE_NGAP_ID),
            reject(RAN_UE_NGAP_ID),
            reject(RAN_STATUS));

    /** The three alternatives of an NGAP PDU. */
    public enum Kind {
        INITIATING,
        SUCCESSFUL,
        UNSUCCESSFUL
    }

    /** The end of N2 that sends a message. */
    public enum Sender {
        RAN,
        AMF,
        EITHER
    }

    private static final @Nullable NgapType[] BY_CODE = new NgapType[3 * 256];

    static {
        for (NgapType type : values()) {
            BY_CODE[3 * type.procedureCode + type.kind.ordinal()] = type;
        }
    }

    private final String title;
    private final int procedureCode;
    private final Kind kind;
    private final Criticality criticality;
    private final Sender sender;
    private final List<IeRule> rules;

    NgapType(String title, int procedureCode, Kind kind, Criticality criticality, Sender sender, IeRule... rules) {
        this.title = title;
        this.procedureCode = procedureCode;
        this.kind = kind;
        this.criticality = criticality;
        this.sender = sender;
        this.rules = List.of(rules);
    }

    static @Nullable NgapType of(int procedureCode, Kind kind) {
        return BY_CODE[3 * procedureCode + kind.ordinal()];
    }

    /** The name in TS 38.413, such as {@code InitialUEMessage}. */
    public String title() {
        return title;
    }

    public int procedureCode() {
        return procedureCode;
    }

    public Kind kind() {
        return kind;
    }

    /** The criticality of the procedure. */
    public Criticality criticality() {
        return criticality;
    }

    public Sender sender() {
        return sender;
    }

    public List<IeRule> rules() {
        return rules;
    }

    /** Starts a message of this type. */
    public NgapMessage.Builder builder() {
        return new NgapMessage.Builder(this);
    }

    private static IeRule diagnostics() {
        return ignore(CRITICALITY_DIAGNOSTICS).optional();
    }
}
