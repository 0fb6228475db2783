package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.CauseTypes.CAUSE;
import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.oneOf;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.ngap.NodeTypes.TRANSPORT_LAYER_ADDRESS;
import static io.akelab.wire.ngap.UeTypes.BIT_RATE_DL;
import static io.akelab.wire.ngap.UeTypes.BIT_RATE_UL;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.extensibleInteger;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.numberInOctets;

import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;

/** The types of QoS flows, their tunnels and their protection (TS 38.413 9.3.1, 9.3.2). */
public final class QosTypes {
    private static final int MAX_FLOWS = 64;

    public static final Type<Long> GTP_TEID = numberInOctets("GTP-TEID", 4);
    public static final SequenceType GTP_TUNNEL = struct("GTPTunnel", TRANSPORT_LAYER_ADDRESS, GTP_TEID);
    public static final Type<Component<?>> DL_TUNNEL = oneOf("dL-NGU-UP-TNLInformation", GTP_TUNNEL);
    public static final Type<Component<?>> UL_TUNNEL = DL_TUNNEL.as("uL-NGU-UP-TNLInformation");
    public static final Type<Component<?>> DL_FORWARDING_TUNNEL = DL_TUNNEL.as("dLForwardingUP-TNLInformation");
    public static final Type<Component<?>> UL_FORWARDING_TUNNEL = DL_TUNNEL.as("uLForwardingUP-TNLInformation");

    public static final Type<Long> QFI = extensibleInteger("QosFlowIdentifier", 0, 63);
    public static final Type<Long> DRB_ID = extensibleInteger("DRB-ID", 1, 32);
    public static final Type<Long> E_RAB_ID = extensibleInteger("E-RAB-ID", 0, 15);
    public static final Type<Long> FIVE_QI = extensibleInteger("FiveQI", 0, 255);
    private static final Type<Long> PRIORITY = extensibleInteger("PriorityLevelQos", 1, 127);
    private static final Type<Long> WINDOW = extensibleInteger("AveragingWindow", 0, 4095);
    private static final Type<Long> BURST = extensibleInteger("MaximumDataBurstVolume", 0, 4095);
    public static final SequenceType NON_DYNAMIC_5QI =
            struct("NonDynamic5QIDescriptor", FIVE_QI, PRIORITY.optional(), WINDOW.optional(), BURST.optional());
    public static final SequenceType DYNAMIC_5QI = struct(
            "Dynamic5QIDescriptor",
            PRIORITY,
            extensibleInteger("PacketDelayBudget", 0, 1023),
            struct("PacketErrorRate", extensibleInteger("pERScalar", 0, 9), extensibleInteger("pERExponent", 0, 9)),
            FIVE_QI.optional(),
            enumerated("DelayCritical", "delay-critical non-delay-critical ...").optional(),
            WINDOW.optional(),
            BURST.optional());
    public static final Type<Component<?>> QOS_CHARACTERISTICS =
            oneOf("QosCharacteristics", NON_DYNAMIC_5QI, DYNAMIC_5QI);

    public static final Type<Long> ARP_LEVEL = integer("PriorityLevelARP", 1, 15);
    public static final Type<String> PRE_EMPTION_CAPABILITY =
            enumerated("Pre-emptionCapability", "shall-not-trigger-pre-emption may-trigger-pre-emption ...");
    public static final Type<String> PRE_EMPTION_VULNERABILITY =
            enumerated("Pre-emptionVulnerability", "not-pre-emptable pre-emptable ...");
    public static final SequenceType ARP =
            struct("AllocationAndRetentionPriority", ARP_LEVEL, PRE_EMPTION_CAPABILITY, PRE_EMPTION_VULNERABILITY);
    private static final SequenceType GBR = struct(
            "GBR-QosInformation",
            BIT_RATE_DL,
            BIT_RATE_UL,
            BIT_RATE_DL.as("guaranteedFlowBitRateDL"),
            BIT_RATE_UL.as("guaranteedFlowBitRateUL"),
            enumerated("NotificationControl", "notification-requested ...").optional(),
            extensibleInteger("maximumPacketLossRateDL", 0, 1000).optional(),
            extensibleInteger("maximumPacketLossRateUL", 0, 1000).optional());
    public static final SequenceType QOS_PARAMETERS = struct(
            "QosFlowLevelQosParameters",
            QOS_CHARACTERISTICS,
            ARP,
            GBR.optional(),
            enumerated("ReflectiveQosAttribute", "subject-to ...").optional(),
            enumerated("AdditionalQosFlowInformation", "more-likely ...").optional());

    public static final SequenceType FLOW_TO_SET_UP =
            struct("QosFlowSetupRequestItem", QFI, QOS_PARAMETERS, E_RAB_ID.optional());
    public static final Type<List<Struct>> FLOWS_TO_SET_UP = list("QosFlowSetupRequestList", MAX_FLOWS, FLOW_TO_SET_UP);
    public static final SequenceType FLOW_TO_MODIFY =
            struct("QosFlowAddOrModifyRequestItem", QFI, QOS_PARAMETERS.optional(), E_RAB_ID.optional());
    public static final Type<List<Struct>> FLOWS_TO_MODIFY =
            list("QosFlowAddOrModifyRequestList", MAX_FLOWS, FLOW_TO_MODIFY);
    /** An item of the lists of accepted, modified and forwarded flows. */
    public static final SequenceType FLOW = struct("QosFlowItem", QFI);

    public static final Type<List<Struct>> FLOWS = list("QosFlowList", MAX_FLOWS, FLOW);
    public static final SequenceType FLOW_WITH_CAUSE = struct("QosFlowWithCauseItem", QFI, CAUSE);
    public static final Type<List<Struct>> FLOWS_WITH_CAUSE = list("QosFlowListWithCause", MAX_FLOWS, FLOW_WITH_CAUSE);
    public static final Type<String> FORWARDING_ACCEPTED =
            enumerated("DataForwardingAccepted", "data-forwarding-accepted ...");
    public static final SequenceType ADMITTED_FLOW =
            struct("QosFlowItemWithDataForwarding", QFI, FORWARDING_ACCEPTED.optional());
    public static final Type<List<Struct>> ADMITTED_FLOWS =
            list("QosFlowListWithDataForwarding", MAX_FLOWS, ADMITTED_FLOW);
    public static final SequenceType ASSOCIATED_FLOW = struct(
            "AssociatedQosFlowItem",
            QFI,
            enumerated("qosFlowMappingIndication", "ul dl ...").optional());
    public static final Type<List<Struct>> ASSOCIATED_FLOWS = list("AssociatedQosFlowList", MAX_FLOWS, ASSOCIATED_FLOW);
    public static final SequenceType FLOWS_PER_TUNNEL = struct("QosFlowPerTNLInformation", DL_TUNNEL, ASSOCIATED_FLOWS);
    public static final Type<List<Struct>> FURTHER_TUNNELS =
            list("QosFlowPerTNLInformationList", 3, struct("QosFlowPerTNLInformationItem", FLOWS_PER_TUNNEL));
    public static final SequenceType FORWARDED_DRB = struct(
            "DataForwardingResponseDRBItem", DRB_ID, DL_FORWARDING_TUNNEL.optional(), UL_FORWARDING_TUNNEL.optional());
    public static final Type<List<Struct>> FORWARDED_DRBS = list("DataForwardingResponseDRBList", 32, FORWARDED_DRB);

    public static final Type<String> INTEGRITY_INDICATION =
            enumerated("IntegrityProtectionIndication", "required preferred not-needed ...");
    public static final Type<String> CONFIDENTIALITY_INDICATION =
            INTEGRITY_INDICATION.as("ConfidentialityProtectionIndication");
    public static final Type<String> PROTECTED_DATA_RATE =
            enumerated("MaximumIntegrityProtectedDataRate", "bitrate64kbs maximum-UE-rate ...");
    public static final SequenceType SECURITY_INDICATION = struct(
            "SecurityIndication", INTEGRITY_INDICATION, CONFIDENTIALITY_INDICATION, PROTECTED_DATA_RATE.optional());
    public static final Type<String> INTEGRITY_RESULT =
            enumerated("IntegrityProtectionResult", "performed not-performed ...");
    public static final Type<String> CONFIDENTIALITY_RESULT = INTEGRITY_RESULT.as("ConfidentialityProtectionResult");
    public static final SequenceType SECURITY_RESULT =
            struct("SecurityResult", INTEGRITY_RESULT, CONFIDENTIALITY_RESULT);
    public static final SequenceType USER_PLANE_SECURITY =
            struct("UserPlaneSecurityInformation", SECURITY_RESULT, SECURITY_INDICATION);

    private QosTypes() {}
}
