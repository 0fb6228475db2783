package io.akelab.wire.nas;

import static io.akelab.wire.nas.NasField.half;
import static io.akelab.wire.nas.NasField.lv;
import static io.akelab.wire.nas.NasField.lvE;
import static io.akelab.wire.nas.NasField.optional;
import static io.akelab.wire.nas.NasField.tv;
import static io.akelab.wire.nas.NasField.v;
import static io.akelab.wire.nas.NasIe.ABBA;
import static io.akelab.wire.nas.NasIe.ACCESS_TYPE;
import static io.akelab.wire.nas.NasIe.ADDITIONAL_GUTI;
import static io.akelab.wire.nas.NasIe.ADDITIONAL_SECURITY_INFORMATION;
import static io.akelab.wire.nas.NasIe.ALLOWED_NSSAI;
import static io.akelab.wire.nas.NasIe.AUTN;
import static io.akelab.wire.nas.NasIe.AUTS;
import static io.akelab.wire.nas.NasIe.CAUSE;
import static io.akelab.wire.nas.NasIe.CONFIGURATION_UPDATE_INDICATION;
import static io.akelab.wire.nas.NasIe.CONFIGURED_NSSAI;
import static io.akelab.wire.nas.NasIe.DEREGISTRATION_TYPE;
import static io.akelab.wire.nas.NasIe.DNN;
import static io.akelab.wire.nas.NasIe.EAP_MESSAGE;
import static io.akelab.wire.nas.NasIe.EPS_ALGORITHMS;
import static io.akelab.wire.nas.NasIe.EXTENDED_PROTOCOL_OPTIONS;
import static io.akelab.wire.nas.NasIe.IDENTITY_TYPE;
import static io.akelab.wire.nas.NasIe.IMEISV;
import static io.akelab.wire.nas.NasIe.IMEISV_REQUEST;
import static io.akelab.wire.nas.NasIe.INTEGRITY_DATA_RATE;
import static io.akelab.wire.nas.NasIe.LAST_VISITED_TAI;
import static io.akelab.wire.nas.NasIe.LOCAL_TIME_ZONE;
import static io.akelab.wire.nas.NasIe.MAXIMUM_PACKET_FILTERS;
import static io.akelab.wire.nas.NasIe.MM_CAPABILITY;
import static io.akelab.wire.nas.NasIe.MOBILE_IDENTITY;
import static io.akelab.wire.nas.NasIe.NAS_ALGORITHMS;
import static io.akelab.wire.nas.NasIe.NAS_MESSAGE_CONTAINER;
import static io.akelab.wire.nas.NasIe.NETWORK_FEATURE_SUPPORT;
import static io.akelab.wire.nas.NasIe.NG_KSI;
import static io.akelab.wire.nas.NasIe.OLD_PDU_SESSION_ID;
import static io.akelab.wire.nas.NasIe.PAYLOAD_CONTAINER;
import static io.akelab.wire.nas.NasIe.PAYLOAD_CONTAINER_TYPE;
import static io.akelab.wire.nas.NasIe.PDU_ADDRESS;
import static io.akelab.wire.nas.NasIe.PDU_SESSION_ID;
import static io.akelab.wire.nas.NasIe.PDU_SESSION_STATUS;
import static io.akelab.wire.nas.NasIe.PDU_SESSION_TYPE;
import static io.akelab.wire.nas.NasIe.QOS_FLOW_DESCRIPTIONS;
import static io.akelab.wire.nas.NasIe.QOS_RULES;
import static io.akelab.wire.nas.NasIe.RAND;
import static io.akelab.wire.nas.NasIe.REACTIVATION_RESULT;
import static io.akelab.wire.nas.NasIe.REGISTRATION_RESULT;
import static io.akelab.wire.nas.NasIe.REGISTRATION_TYPE;
import static io.akelab.wire.nas.NasIe.REQUESTED_NSSAI;
import static io.akelab.wire.nas.NasIe.REQUEST_TYPE;
import static io.akelab.wire.nas.NasIe.RES_STAR;
import static io.akelab.wire.nas.NasIe.RQ_TIMER;
import static io.akelab.wire.nas.NasIe.SERVICE_TYPE;
import static io.akelab.wire.nas.NasIe.SESSION_AMBR;
import static io.akelab.wire.nas.NasIe.SM_CAPABILITY;
import static io.akelab.wire.nas.NasIe.SPARE;
import static io.akelab.wire.nas.NasIe.SSC_MODE;
import static io.akelab.wire.nas.NasIe.S_NSSAI;
import static io.akelab.wire.nas.NasIe.T3512;
import static io.akelab.wire.nas.NasIe.TAI_LIST;
import static io.akelab.wire.nas.NasIe.UE_SECURITY_CAPABILITY;
import static io.akelab.wire.nas.NasIe.UNIVERSAL_TIME;
import static io.akelab.wire.nas.NasIe.UPLINK_DATA_STATUS;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of 5GMM and 5GSM, each with its IEs in the standard's order (TS 24.501 8.2, 8.3). */
@SuppressWarnings("ImmutableEnumChecker") // The fields are an unmodifiable list of constants.
public enum NasType {
    REGISTRATION_REQUEST(
            0x41,
            "Registration Request",
            half(REGISTRATION_TYPE),
            half(NG_KSI),
            lvE(MOBILE_IDENTITY),
            optional(0x10, MM_CAPABILITY),
            optional(0x2e, UE_SECURITY_CAPABILITY),
            optional(0x2f, REQUESTED_NSSAI),
            tv(0x52, LAST_VISITED_TAI, 6),
            optional(0x40, UPLINK_DATA_STATUS),
            optional(0x50, PDU_SESSION_STATUS),
            optional(0x77, ADDITIONAL_GUTI),
            optional(0x71, NAS_MESSAGE_CONTAINER)),
    REGISTRATION_ACCEPT(
            0x42,
            "Registration Accept",
            lv(REGISTRATION_RESULT),
            optional(0x77, MOBILE_IDENTITY),
            optional(0x54, TAI_LIST),
            optional(0x15, ALLOWED_NSSAI),
            optional(0x31, CONFIGURED_NSSAI),
            optional(0x21, NETWORK_FEATURE_SUPPORT),
            optional(0x50, PDU_SESSION_STATUS),
            optional(0x26, REACTIVATION_RESULT),
            optional(0x5e, T3512),
            optional(0x78, EAP_MESSAGE)),
    REGISTRATION_COMPLETE(0x43, "Registration Complete"),
    REGISTRATION_REJECT(0x44, "Registration Reject", v(CAUSE, 1), optional(0x78, EAP_MESSAGE)),
    DEREGISTRATION_REQUEST(
            0x45,
            "Deregistration Request",
            half(DEREGISTRATION_TYPE),
            half(NG_KSI),
            lvE(MOBILE_IDENTITY),
            optional(0x71, NAS_MESSAGE_CONTAINER)),
    DEREGISTRATION_ACCEPT(0x46, "Deregistration Accept"),
    NETWORK_DEREGISTRATION_REQUEST(
            0x47, "Deregistration Request", half(DEREGISTRATION_TYPE), half(SPARE), tv(0x58, CAUSE, 1)),
    NETWORK_DEREGISTRATION_ACCEPT(0x48, "Deregistration Accept"),
    SERVICE_REQUEST(
            0x4c,
            "Service Request",
            half(NG_KSI),
            half(SERVICE_TYPE),
            lvE(MOBILE_IDENTITY),
            optional(0x40, UPLINK_DATA_STATUS),
            optional(0x50, PDU_SESSION_STATUS),
            optional(0x71, NAS_MESSAGE_CONTAINER)),
    SERVICE_REJECT(
            0x4d, "Service Reject", v(CAUSE, 1), optional(0x50, PDU_SESSION_STATUS), optional(0x78, EAP_MESSAGE)),
    SERVICE_ACCEPT(
            0x4e,
            "Service Accept",
            optional(0x50, PDU_SESSION_STATUS),
            optional(0x26, REACTIVATION_RESULT),
            optional(0x78, EAP_MESSAGE)),
    CONTROL_PLANE_SERVICE_REQUEST(
            0x4f,
            "Control Plane Service Request",
            half(SERVICE_TYPE),
            half(NG_KSI),
            tv(0x12, PDU_SESSION_ID, 1),
            optional(0x71, NAS_MESSAGE_CONTAINER)),
    CONFIGURATION_UPDATE_COMMAND(
            0x54,
            "Configuration Update Command",
            optional(0xd0, CONFIGURATION_UPDATE_INDICATION),
            optional(0x77, MOBILE_IDENTITY),
            optional(0x54, TAI_LIST),
            optional(0x15, ALLOWED_NSSAI),
            tv(0x46, LOCAL_TIME_ZONE, 1),
            tv(0x47, UNIVERSAL_TIME, 7)),
    CONFIGURATION_UPDATE_COMPLETE(0x55, "Configuration Update Complete"),
    AUTHENTICATION_REQUEST(
            0x56,
            "Authentication Request",
            half(NG_KSI),
            half(SPARE),
            lv(ABBA),
            tv(0x21, RAND, 16),
            optional(0x20, AUTN),
            optional(0x78, EAP_MESSAGE)),
    AUTHENTICATION_RESPONSE(0x57, "Authentication Response", optional(0x2d, RES_STAR), optional(0x78, EAP_MESSAGE)),
    AUTHENTICATION_REJECT(0x58, "Authentication Reject", optional(0x78, EAP_MESSAGE)),
    AUTHENTICATION_FAILURE(0x59, "Authentication Failure", v(CAUSE, 1), optional(0x30, AUTS)),
    AUTHENTICATION_RESULT(
            0x5a, "Authentication Result", half(NG_KSI), half(SPARE), lvE(EAP_MESSAGE), optional(0x38, ABBA)),
    IDENTITY_REQUEST(0x5b, "Identity Request", half(IDENTITY_TYPE), half(SPARE)),
    IDENTITY_RESPONSE(0x5c, "Identity Response", lvE(MOBILE_IDENTITY)),
    SECURITY_MODE_COMMAND(
            0x5d,
            "Security Mode Command",
            v(NAS_ALGORITHMS, 1),
            half(NG_KSI),
            half(SPARE),
            lv(UE_SECURITY_CAPABILITY),
            optional(0xe0, IMEISV_REQUEST),
            tv(0x57, EPS_ALGORITHMS, 1),
            optional(0x36, ADDITIONAL_SECURITY_INFORMATION),
            optional(0x78, EAP_MESSAGE),
            optional(0x38, ABBA)),
    SECURITY_MODE_COMPLETE(
            0x5e, "Security Mode Complete", optional(0x77, IMEISV), optional(0x71, NAS_MESSAGE_CONTAINER)),
    SECURITY_MODE_REJECT(0x5f, "Security Mode Reject", v(CAUSE, 1)),
    MM_STATUS(0x64, "5GMM Status", v(CAUSE, 1)),
    NOTIFICATION(0x65, "Notification", half(ACCESS_TYPE), half(SPARE)),
    NOTIFICATION_RESPONSE(0x66, "Notification Response", optional(0x50, PDU_SESSION_STATUS)),
    UL_NAS_TRANSPORT(
            0x67,
            "UL NAS Transport",
            half(PAYLOAD_CONTAINER_TYPE),
            half(SPARE),
            lvE(PAYLOAD_CONTAINER),
            tv(0x12, PDU_SESSION_ID, 1),
            tv(0x59, OLD_PDU_SESSION_ID, 1),
            optional(0x80, REQUEST_TYPE),
            optional(0x22, S_NSSAI),
            optional(0x25, DNN)),
    DL_NAS_TRANSPORT(
            0x68,
            "DL NAS Transport",
            half(PAYLOAD_CONTAINER_TYPE),
            half(SPARE),
            lvE(PAYLOAD_CONTAINER),
            tv(0x12, PDU_SESSION_ID, 1),
            tv(0x58, CAUSE, 1)),

    PDU_SESSION_ESTABLISHMENT_REQUEST(
            0xc1,
            "PDU Session Establishment Request",
            v(INTEGRITY_DATA_RATE, 2),
            optional(0x90, PDU_SESSION_TYPE),
            optional(0xa0, SSC_MODE),
            optional(0x28, SM_CAPABILITY),
            tv(0x55, MAXIMUM_PACKET_FILTERS, 2),
            optional(0x7b, EXTENDED_PROTOCOL_OPTIONS)),
    PDU_SESSION_ESTABLISHMENT_ACCEPT(
            0xc2,
            "PDU Session Establishment Accept",
            half(PDU_SESSION_TYPE),
            half(SSC_MODE),
            lvE(QOS_RULES),
            lv(SESSION_AMBR),
            tv(0x59, CAUSE, 1),
            optional(0x29, PDU_ADDRESS),
            tv(0x56, RQ_TIMER, 1),
            optional(0x22, S_NSSAI),
            optional(0x79, QOS_FLOW_DESCRIPTIONS),
            optional(0x7b, EXTENDED_PROTOCOL_OPTIONS),
            optional(0x25, DNN)),
    PDU_SESSION_ESTABLISHMENT_REJECT(0xc3, "PDU Session Establishment Reject", v(CAUSE, 1)),
    PDU_SESSION_MODIFICATION_REQUEST(
            0xc9,
            "PDU Session Modification Request",
            optional(0x28, SM_CAPABILITY),
            tv(0x59, CAUSE, 1),
            tv(0x55, MAXIMUM_PACKET_FILTERS, 2),
            tv(0x13, INTEGRITY_DATA_RATE, 2),
            optional(0x7a, QOS_RULES),
            optional(0x79, QOS_FLOW_DESCRIPTIONS)),
    PDU_SESSION_MODIFICATION_REJECT(0xca, "PDU Session Modification Reject", v(CAUSE, 1)),
    PDU_SESSION_MODIFICATION_COMMAND(
            0xcb,
            "PDU Session Modification Command",
            tv(0x59, CAUSE, 1),
            optional(0x2a, SESSION_AMBR),
            tv(0x56, RQ_TIMER, 1),
            optional(0x7a, QOS_RULES),
            optional(0x79, QOS_FLOW_DESCRIPTIONS)),
    PDU_SESSION_MODIFICATION_COMPLETE(0xcc, "PDU Session Modification Complete", tv(0x59, CAUSE, 1)),
    PDU_SESSION_MODIFICATION_COMMAND_REJECT(0xcd, "PDU Session Modification Command Reject", v(CAUSE, 1)),
    PDU_SESSION_RELEASE_REQUEST(0xd1, "PDU Session Release Request", tv(0x59, CAUSE, 1)),
    PDU_SESSION_RELEASE_REJECT(0xd2, "PDU Session Release Reject", v(CAUSE, 1)),
    PDU_SESSION_RELEASE_COMMAND(0xd3, "PDU Session Release Command", v(CAUSE, 1)),
    PDU_SESSION_RELEASE_COMPLETE(0xd4, "PDU Session Release Complete", tv(0x59, CAUSE, 1)),
    SM_STATUS(0xd6, "5GSM Status", v(CAUSE, 1));

    private static final @Nullable NasType[] BY_CODE = new NasType[256];

    static {
        for (NasType type : values()) {
            BY_CODE[type.code] = type;
        }
    }

    private final int code;
    private final String title;
    final List<NasField> fields;

    NasType(int code, String title, NasField... fields) {
        this.code = code;
        this.title = title;
        this.fields = List.of(fields);
    }

    static @Nullable NasType of(int code) {
        return BY_CODE[code];
    }

    /** The message type octet. */
    public int code() {
        return code;
    }

    /** The name in TS 24.501, such as {@code Registration Request}. */
    public String title() {
        return title;
    }

    /** Whether this is a message of 5GSM, and not of 5GMM. */
    public boolean isSessionManagement() {
        return code >= 0xc0;
    }

    /** Starts a message of this type. */
    public NasMessage.Builder builder() {
        return new NasMessage.Builder(this);
    }
}
