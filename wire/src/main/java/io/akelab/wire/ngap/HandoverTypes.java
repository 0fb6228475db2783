package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.CauseTypes.CAUSE;
import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.oneOf;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.ngap.NodeTypes.NGRAN_CGI;
import static io.akelab.wire.ngap.QosTypes.ASSOCIATED_FLOWS;
import static io.akelab.wire.ngap.QosTypes.DRB_ID;
import static io.akelab.wire.ngap.QosTypes.E_RAB_ID;
import static io.akelab.wire.ngap.QosTypes.QFI;
import static io.akelab.wire.ngap.SessionTypes.PDU_SESSION_ID;
import static io.akelab.wire.ngap.UeTypes.INDEX_TO_RFSP;
import static io.akelab.wire.per.Types.bits;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.octets;

import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Size;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;

/** The containers that pass between two gNBs through the AMF (TS 38.413 9.3.1.29, 9.3.1.30, 9.3.1.108). */
public final class HandoverTypes {
    public static final Type<byte[]> RRC_CONTAINER = octets("RRCContainer");
    public static final Type<String> DL_FORWARDING = enumerated("DLForwarding", "dl-forwarding-proposed ...");
    public static final SequenceType FLOW_INFORMATION = struct("QosFlowInformationItem", QFI, DL_FORWARDING.optional());
    public static final Type<List<Struct>> FLOW_INFORMATION_LIST = list("QosFlowInformationList", 64, FLOW_INFORMATION);
    public static final SequenceType DRB_MAPPING = struct("DRBsToQosFlowsMappingItem", DRB_ID, ASSOCIATED_FLOWS);
    public static final Type<List<Struct>> DRB_MAPPINGS = list("DRBsToQosFlowsMappingList", 32, DRB_MAPPING);
    public static final SequenceType SESSION_INFORMATION =
            struct("PDUSessionResourceInformationItem", PDU_SESSION_ID, FLOW_INFORMATION_LIST, DRB_MAPPINGS.optional());
    public static final Type<List<Struct>> SESSION_INFORMATION_LIST =
            list("PDUSessionResourceInformationList", 256, SESSION_INFORMATION);

    public static final Type<String> CELL_SIZE = enumerated("CellSize", "verysmall small medium large ...");
    public static final SequenceType CELL_TYPE = struct("CellType", CELL_SIZE);
    public static final Type<Long> SECONDS_IN_CELL = integer("TimeUEStayedInCell", 0, 4095);
    public static final SequenceType VISITED_NGRAN_CELL = struct(
            "LastVisitedNGRANCellInformation",
            NGRAN_CGI,
            CELL_TYPE,
            SECONDS_IN_CELL,
            integer("TimeUEStayedInCellEnhancedGranularity", 0, 40950).optional(),
            CAUSE.optional());
    public static final Type<Component<?>> VISITED_CELL = oneOf(
            "LastVisitedCellInformation",
            VISITED_NGRAN_CELL,
            octets("eUTRANCell"),
            octets("uTRANCell"),
            octets("gERANCell"));
    public static final SequenceType HISTORY_ITEM = struct("LastVisitedCellItem", VISITED_CELL);
    public static final Type<List<Struct>> UE_HISTORY = list("UEHistoryInformation", 16, HISTORY_ITEM);

    /** What {@link Ies#SOURCE_TO_TARGET_CONTAINER} holds when the target is a 5G node. */
    public static final SequenceType SOURCE_TO_TARGET = struct(
            "SourceNGRANNode-ToTargetNGRANNode-TransparentContainer",
            RRC_CONTAINER,
            SESSION_INFORMATION_LIST.optional(),
            list("E-RABInformationList", 256, struct("E-RABInformationItem", E_RAB_ID, DL_FORWARDING.optional()))
                    .optional(),
            NGRAN_CGI,
            INDEX_TO_RFSP.optional(),
            UE_HISTORY);
    /** What {@link Ies#TARGET_TO_SOURCE_CONTAINER} holds when the target is a 5G node. */
    public static final SequenceType TARGET_TO_SOURCE =
            struct("TargetNGRANNode-ToSourceNGRANNode-TransparentContainer", RRC_CONTAINER);

    public static final Type<Long> SN_12 = integer("pDCP-SN12", 0, 4095);
    public static final Type<Long> HFN_12 = integer("hFN-PDCP-SN12", 0, 1048575);
    public static final SequenceType COUNT_12 = struct("COUNTValueForPDCP-SN12", SN_12, HFN_12);
    public static final Type<Long> SN_18 = integer("pDCP-SN18", 0, 262143);
    public static final Type<Long> HFN_18 = integer("hFN-PDCP-SN18", 0, 16383);
    public static final SequenceType COUNT_18 = struct("COUNTValueForPDCP-SN18", SN_18, HFN_18);
    public static final SequenceType UL_STATUS_12 = struct(
            "DRBStatusUL12",
            COUNT_12,
            bits("receiveStatusOfUL-PDCP-SDUs", Size.of(1, 2048)).optional());
    public static final SequenceType UL_STATUS_18 = struct(
            "DRBStatusUL18",
            COUNT_18,
            bits("receiveStatusOfUL-PDCP-SDUs", Size.of(1, 131072)).optional());
    public static final SequenceType DL_STATUS_12 = struct("DRBStatusDL12", COUNT_12);
    public static final SequenceType DL_STATUS_18 = struct("DRBStatusDL18", COUNT_18);
    public static final Type<Component<?>> UL_STATUS = oneOf("DRBStatusUL", UL_STATUS_12, UL_STATUS_18);
    public static final Type<Component<?>> DL_STATUS = oneOf("DRBStatusDL", DL_STATUS_12, DL_STATUS_18);
    public static final SequenceType DRB_STATUS =
            struct("DRBsSubjectToStatusTransferItem", DRB_ID, UL_STATUS, DL_STATUS);
    public static final Type<List<Struct>> DRB_STATUSES = list("DRBsSubjectToStatusTransferList", 32, DRB_STATUS);
    public static final SequenceType RAN_STATUS = struct("RANStatusTransfer-TransparentContainer", DRB_STATUSES);

    private HandoverTypes() {}
}
