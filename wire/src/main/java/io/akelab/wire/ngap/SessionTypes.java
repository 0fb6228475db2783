package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.CauseTypes.CAUSE;
import static io.akelab.wire.ngap.CauseTypes.CRITICALITY_DIAGNOSTICS;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.ngap.NodeTypes.S_NSSAI;
import static io.akelab.wire.ngap.QosTypes.ADMITTED_FLOWS;
import static io.akelab.wire.ngap.QosTypes.DL_FORWARDING_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.DL_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.FLOWS;
import static io.akelab.wire.ngap.QosTypes.FLOWS_PER_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.FLOWS_WITH_CAUSE;
import static io.akelab.wire.ngap.QosTypes.FORWARDED_DRBS;
import static io.akelab.wire.ngap.QosTypes.FURTHER_TUNNELS;
import static io.akelab.wire.ngap.QosTypes.SECURITY_INDICATION;
import static io.akelab.wire.ngap.QosTypes.SECURITY_RESULT;
import static io.akelab.wire.ngap.QosTypes.UL_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.USER_PLANE_SECURITY;
import static io.akelab.wire.ngap.UeTypes.NAS_PDU;
import static io.akelab.wire.per.Types.containing;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.integer;

import io.akelab.wire.per.Containing;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.stream.Stream;

/**
 * The items of the PDU session lists, and the transfers in them that pass between the SMF and the gNB (TS 38.413
 * 9.3.4). Where the standard has several types of one shape, there is one here.
 */
public final class SessionTypes {
    public static final Type<Long> PDU_SESSION_ID = integer("PDUSessionID", 0, 255);
    public static final Type<String> DIRECT_FORWARDING =
            enumerated("DirectForwardingPathAvailability", "direct-path-available ...");

    public static final SequenceType SETUP_RESPONSE = struct(
            "PDUSessionResourceSetupResponseTransfer",
            FLOWS_PER_TUNNEL,
            FURTHER_TUNNELS.optional(),
            SECURITY_RESULT.optional(),
            FLOWS_WITH_CAUSE.optional());
    public static final SequenceType MODIFY_RESPONSE = struct(
            "PDUSessionResourceModifyResponseTransfer",
            DL_TUNNEL.optional(),
            UL_TUNNEL.optional(),
            FLOWS.optional(),
            FURTHER_TUNNELS.optional(),
            FLOWS_WITH_CAUSE.optional());
    public static final SequenceType RELEASE_RESPONSE = struct("PDUSessionResourceReleaseResponseTransfer");
    /** Of a failed set-up, modification or admission. */
    public static final SequenceType UNSUCCESSFUL =
            struct("UnsuccessfulTransfer", CAUSE, CRITICALITY_DIAGNOSTICS.optional());
    /** Of a release command, or of a session that a handover or a path switch leaves behind. */
    public static final SequenceType CAUSE_ONLY = struct("TransferWithCause", CAUSE);

    public static final SequenceType PATH_SWITCH = struct(
            "PathSwitchRequestTransfer",
            DL_TUNNEL,
            enumerated("DL-NGU-TNLInformationReused", "true ...").optional(),
            USER_PLANE_SECURITY.optional(),
            FLOWS);
    public static final SequenceType PATH_SWITCH_ACKNOWLEDGE =
            struct("PathSwitchRequestAcknowledgeTransfer", UL_TUNNEL.optional(), SECURITY_INDICATION.optional());
    public static final SequenceType HANDOVER_REQUIRED =
            struct("HandoverRequiredTransfer", DIRECT_FORWARDING.optional());
    public static final SequenceType HANDOVER_ACKNOWLEDGE = struct(
            "HandoverRequestAcknowledgeTransfer",
            DL_TUNNEL,
            DL_FORWARDING_TUNNEL.optional(),
            SECURITY_RESULT.optional(),
            ADMITTED_FLOWS,
            FLOWS_WITH_CAUSE.optional(),
            FORWARDED_DRBS.optional());
    public static final SequenceType HANDOVER_COMMAND = struct(
            "HandoverCommandTransfer", DL_FORWARDING_TUNNEL.optional(), FLOWS.optional(), FORWARDED_DRBS.optional());

    public static final Containing<IeList> SETUP_REQUEST_TRANSFER =
            containing(IeList.type("PDUSessionResourceSetupRequestTransfer"));
    public static final Containing<IeList> MODIFY_REQUEST_TRANSFER =
            containing(IeList.type("PDUSessionResourceModifyRequestTransfer"));
    public static final Containing<Struct> SETUP_RESPONSE_TRANSFER = containing(SETUP_RESPONSE);
    public static final Containing<Struct> MODIFY_RESPONSE_TRANSFER = containing(MODIFY_RESPONSE);
    public static final Containing<Struct> RELEASE_RESPONSE_TRANSFER = containing(RELEASE_RESPONSE);
    public static final Containing<Struct> UNSUCCESSFUL_TRANSFER = containing(UNSUCCESSFUL);
    public static final Containing<Struct> CAUSE_TRANSFER = containing(CAUSE_ONLY);
    public static final Containing<Struct> PATH_SWITCH_TRANSFER = containing(PATH_SWITCH);
    public static final Containing<Struct> PATH_SWITCH_ACKNOWLEDGE_TRANSFER = containing(PATH_SWITCH_ACKNOWLEDGE);
    public static final Containing<Struct> HANDOVER_REQUIRED_TRANSFER = containing(HANDOVER_REQUIRED);
    public static final Containing<Struct> HANDOVER_ACKNOWLEDGE_TRANSFER = containing(HANDOVER_ACKNOWLEDGE);
    public static final Containing<Struct> HANDOVER_COMMAND_TRANSFER = containing(HANDOVER_COMMAND);

    public static final SequenceType SESSION = item("Item");
    public static final SequenceType TO_SET_UP = item("SetupItem", NAS_PDU.optional(), S_NSSAI, SETUP_REQUEST_TRANSFER);
    public static final SequenceType SET_UP = item("SetupItemRes", SETUP_RESPONSE_TRANSFER);
    public static final SequenceType TO_MODIFY = item("ModifyItemModReq", NAS_PDU.optional(), MODIFY_REQUEST_TRANSFER);
    public static final SequenceType MODIFIED = item("ModifyItemModRes", MODIFY_RESPONSE_TRANSFER);
    public static final SequenceType RELEASED = item("ReleasedItemRelRes", RELEASE_RESPONSE_TRANSFER);
    public static final SequenceType FAILED = item("FailedItem", UNSUCCESSFUL_TRANSFER);
    public static final SequenceType WITH_CAUSE = item("ItemWithCause", CAUSE_TRANSFER);
    public static final SequenceType TO_SWITCH = item("ToBeSwitchedDLItem", PATH_SWITCH_TRANSFER);
    public static final SequenceType SWITCHED = item("SwitchedItem", PATH_SWITCH_ACKNOWLEDGE_TRANSFER);
    public static final SequenceType TO_HAND_OVER = item("ItemHORqd", HANDOVER_REQUIRED_TRANSFER);
    public static final SequenceType TO_ADMIT = item("SetupItemHOReq", S_NSSAI, SETUP_REQUEST_TRANSFER);
    public static final SequenceType ADMITTED = item("AdmittedItem", HANDOVER_ACKNOWLEDGE_TRANSFER);
    public static final SequenceType HANDED_OVER = item("HandoverItem", HANDOVER_COMMAND_TRANSFER);

    private SessionTypes() {}

    private static SequenceType item(String name, Type<?>... afterId) {
        return struct(
                "PDUSessionResource" + name,
                Stream.concat(Stream.of(PDU_SESSION_ID), Stream.of(afterId)).toArray(Type<?>[]::new));
    }
}
