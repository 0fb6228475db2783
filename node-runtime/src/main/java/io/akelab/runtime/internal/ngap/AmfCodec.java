package io.akelab.runtime.internal.ngap;

import static io.akelab.runtime.internal.ngap.NgapIes.about;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies.Cause;
import io.akelab.proto.Ies.Session;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.ngap.SessionTypes;
import io.akelab.wire.ngap.SessionValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An AMF's end of a standard link. */
final class AmfCodec extends NgapCodec {
    private static final long FULL_CAPACITY = 255;
    private static final Struct NO_LIMIT = NgapValues.bitRates(SessionLists.NO_LIMIT, SessionLists.NO_LIMIT);

    private final String amf;
    private final boolean outside;
    private final Struct guami;
    private final List<Struct> allowedSlices;

    AmfCodec(Topology topology, String amf, boolean outside) {
        super(topology, topology.networkOf(amf), NgapType.Sender.RAN);
        this.amf = amf;
        this.outside = outside;
        int id = topology.amfId(amf);
        guami = NgapValues.guami(plmn, id >>> 16, (id >>> 6) & 0x3ff, id & 0x3f);
        allowedSlices = NgapValues.sliceList(List.of(slice));
    }

    @Override
    NgapMessage.Builder write(N2.Pdu pdu) {
        return switch (pdu.getMessageCase()) {
            case SETUP_RESPONSE ->
                NgapType.NG_SETUP_RESPONSE
                        .builder()
                        .put(Ies.AMF_NAME, amf)
                        .put(Ies.SERVED_GUAMI_LIST, List.of(NodeTypes.SERVED_GUAMI_ITEM.of(NodeTypes.GUAMI.is(guami))))
                        .put(Ies.RELATIVE_AMF_CAPACITY, FULL_CAPACITY)
                        .put(Ies.PLMN_SUPPORT_LIST, NgapValues.plmnSupport(plmn, List.of(slice)));
            case DOWNLINK_NAS ->
                about(NgapType.DOWNLINK_NAS_TRANSPORT, pdu)
                        .put(Ies.NAS_PDU, pdu.getDownlinkNas().getNas().toByteArray());
            case PAGING ->
                NgapType.PAGING
                        .builder()
                        .put(
                                Ies.UE_PAGING_IDENTITY,
                                UeTypes.FIVE_G_S_TMSI.is(NgapValues.sTmsi(
                                        NasIes.sTmsi(pdu.getPaging().getGuti()))))
                        .put(
                                Ies.TAI_LIST_FOR_PAGING,
                                List.of(NodeTypes.PAGING_TAI_ITEM.of(
                                        NodeTypes.TAI.is(NgapValues.tai(plmn, pdu.getTac())))));
            case CONTEXT_SETUP_REQUEST -> contextSetup(pdu, pdu.getContextSetupRequest());
            case MODIFICATION_REQUEST ->
                about(NgapType.UE_CONTEXT_MODIFICATION_REQUEST, pdu)
                        .put(
                                Ies.SECURITY_KEY,
                                Key.of(pdu.getModificationRequest().getKGnb().toByteArray()));
            case RELEASE_COMMAND ->
                NgapType.UE_CONTEXT_RELEASE_COMMAND
                        .builder()
                        .put(
                                Ies.UE_NGAP_IDS,
                                pdu.hasRanUeId()
                                        ? NgapValues.idPair(NgapIes.amfUeId(pdu), NgapIes.ranUeId(pdu))
                                        : UeTypes.AMF_UE_NGAP_ID.is(NgapIes.amfUeId(pdu)))
                        .put(Ies.CAUSE, NgapCauses.write(pdu.getReleaseCommand().getCause()));
            case SESSION_REQUEST -> sessionRequest(pdu, pdu.getSessionRequest());
            case PATH_SWITCH_ACKNOWLEDGE -> pathSwitched(pdu, pdu.getPathSwitchAcknowledge());
            case PATH_SWITCH_FAILURE ->
                about(NgapType.PATH_SWITCH_REQUEST_FAILURE, pdu)
                        .put(
                                Ies.SESSIONS_OF_FAILED_SWITCH,
                                pdu.getListedSessionsList().stream()
                                        .map(session -> SessionLists.withCause(
                                                session.getId(),
                                                pdu.getPathSwitchFailure().getCause()))
                                        .toList());
            case HANDOVER_REQUEST -> handoverRequest(pdu, pdu.getHandoverRequest());
            case HANDOVER_COMMAND ->
                about(NgapType.HANDOVER_COMMAND, pdu)
                        .put(Ies.HANDOVER_TYPE, "intra5gs")
                        .put(
                                Ies.TARGET_TO_SOURCE_CONTAINER,
                                pdu.getHandoverCommand()
                                        .getCommand()
                                        .getTransparent()
                                        .toByteArray());
            case PREPARATION_FAILURE ->
                about(NgapType.HANDOVER_PREPARATION_FAILURE, pdu)
                        .put(
                                Ies.CAUSE,
                                NgapCauses.write(pdu.getPreparationFailure().getCause()));
            case CANCEL_ACKNOWLEDGE -> about(NgapType.HANDOVER_CANCEL_ACKNOWLEDGE, pdu);
            case DOWNLINK_STATUS ->
                about(NgapType.DOWNLINK_RAN_STATUS_TRANSFER, pdu)
                        .put(
                                Ies.RAN_STATUS,
                                NgapIes.status(pdu.getDownlinkStatus().getBearersList()));
            default -> throw unknown(pdu);
        };
    }

    private NgapMessage.Builder contextSetup(N2.Pdu pdu, N2.InitialContextSetupRequest request) {
        NgapMessage.Builder message = about(NgapType.INITIAL_CONTEXT_SETUP_REQUEST, pdu)
                .put(Ies.GUAMI, guami)
                .put(Ies.ALLOWED_NSSAI, allowedSlices)
                .put(Ies.UE_SECURITY_CAPABILITIES, NgapIes.capabilities(request.getCapabilities()))
                .put(Ies.SECURITY_KEY, Key.of(request.getKGnb().toByteArray()));
        if (request.getSessionsCount() > 0) {
            message.put(Ies.UE_AMBR, NO_LIMIT)
                    .put(Ies.CONTEXT_SESSIONS_TO_SET_UP, items(SessionTypes.TO_SET_UP, request.getSessionsList()));
        }
        return NgapIes.withOctets(message, Ies.NAS_PDU, request.getNas());
    }

    /** A NAS PDU comes only with one session, and is then that session's. */
    private NgapMessage.Builder sessionRequest(N2.Pdu pdu, N2.PDUSessionResourceRequest request) {
        if (request.getChange() == N2.SessionChange.SESSION_CHANGE_RELEASE) {
            return NgapIes.withOctets(
                            about(NgapType.PDU_SESSION_RESOURCE_RELEASE_COMMAND, pdu), Ies.NAS_PDU, request.getNas())
                    .put(
                            Ies.SESSIONS_TO_RELEASE,
                            request.getSessionsList().stream()
                                    .map(session -> SessionLists.withCause(session.getId(), Cause.CAUSE_NORMAL_RELEASE))
                                    .toList());
        }
        return about(NgapType.PDU_SESSION_RESOURCE_SETUP_REQUEST, pdu)
                .put(Ies.UE_AMBR, NO_LIMIT)
                .put(
                        Ies.SESSIONS_TO_SET_UP,
                        request.getNas().isEmpty()
                                ? items(SessionTypes.TO_SET_UP, request.getSessionsList())
                                : List.of(SessionTypes.TO_SET_UP.of(
                                        SessionLists.id(request.getSessions(0).getId()),
                                        UeTypes.NAS_PDU.is(request.getNas().toByteArray()),
                                        NodeTypes.S_NSSAI.is(slice),
                                        SessionLists.request(topology, request.getSessions(0)))));
    }

    /** Every session that the cell has listed is switched. If the AMF's list differs, it tells the cell afterwards. */
    private NgapMessage.Builder pathSwitched(N2.Pdu pdu, N2.PathSwitchRequestAcknowledge acknowledgement) {
        NgapMessage.Builder message = about(NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE, pdu)
                .put(Ies.SECURITY_CONTEXT, NgapIes.securityContext(acknowledgement.getNextHop()))
                .put(
                        Ies.SESSIONS_SWITCHED,
                        pdu.getListedSessionsList().stream()
                                .map(session -> SessionValues.switched(session.getId()))
                                .toList())
                .put(Ies.ALLOWED_NSSAI, allowedSlices);
        if (acknowledgement.hasCapabilities()) {
            message.put(Ies.UE_SECURITY_CAPABILITIES, NgapIes.capabilities(acknowledgement.getCapabilities()));
        }
        return acknowledgement.getNewSecurityContext() ? message.put(Ies.NEW_SECURITY_CONTEXT, "true") : message;
    }

    private NgapMessage.Builder handoverRequest(N2.Pdu pdu, N2.HandoverRequest request) {
        NgapMessage.Builder message = NgapType.HANDOVER_REQUEST
                .builder()
                .put(Ies.AMF_UE_NGAP_ID, NgapIes.amfUeId(pdu))
                .put(Ies.HANDOVER_TYPE, "intra5gs")
                .put(Ies.CAUSE, NgapCauses.radio("handover-desirable-for-radio-reason"))
                .put(Ies.UE_AMBR, NO_LIMIT)
                .put(Ies.UE_SECURITY_CAPABILITIES, NgapIes.capabilities(request.getCapabilities()))
                .put(Ies.SECURITY_CONTEXT, NgapIes.securityContext(request.getNextHop()))
                .put(Ies.SESSIONS_TO_ADMIT, items(SessionTypes.TO_ADMIT, request.getSessionsList()))
                .put(Ies.ALLOWED_NSSAI, allowedSlices)
                .put(
                        Ies.SOURCE_TO_TARGET_CONTAINER,
                        request.getContainer().getTransparent().toByteArray())
                .put(Ies.GUAMI, guami);
        if (request.getNewSecurityContext()) {
            message.put(Ies.NEW_SECURITY_CONTEXT, "true");
        }
        return NgapIes.withOctets(message, Ies.NASC, request.getNasContainer());
    }

    private List<Struct> items(SequenceType item, List<Session> sessions) {
        return sessions.stream()
                .map(session -> item.of(
                        SessionLists.id(session.getId()),
                        NodeTypes.S_NSSAI.is(slice),
                        SessionLists.request(topology, session)))
                .toList();
    }

    @Override
    @Nullable
    Decoded read(NgapType type, NgapMessage in) {
        N2.Pdu.Builder pdu = type == NgapType.PATH_SWITCH_REQUEST
                ? NgapIes.ids(in.get(Ies.SOURCE_AMF_UE_NGAP_ID), in.get(Ies.RAN_UE_NGAP_ID))
                : NgapIes.ids(in);
        if (pdu.getAmfUeIdHigh() != 0) {
            return Decoded.answered(
                    in,
                    error(pdu.build(), NgapCauses.write(Cause.CAUSE_UNKNOWN_UE)).build(),
                    "");
        }
        Optional.ofNullable(in.find(Ies.USER_LOCATION))
                .map(NgapValues::tai)
                .ifPresent(tai -> pdu.setTac(tai.get(NodeTypes.TAC).intValue()));
        return switch (type) {
            case NG_SETUP_REQUEST -> setUp(in);
            case RAN_CONFIGURATION_UPDATE ->
                in.find(Ies.SUPPORTED_TA_LIST) == null
                        ? Decoded.answered(
                                in,
                                NgapType.RAN_CONFIGURATION_UPDATE_ACKNOWLEDGE
                                        .builder()
                                        .build(),
                                "")
                        : null;
            case INITIAL_UE_MESSAGE ->
                Decoded.of(
                        in,
                        pdu.setInitialUeMessage(
                                N2.InitialUEMessage.newBuilder().setNas(ByteString.copyFrom(in.get(Ies.NAS_PDU)))));
            case UPLINK_NAS_TRANSPORT ->
                Decoded.of(
                        in,
                        pdu.setUplinkNas(
                                N2.UplinkNASTransport.newBuilder().setNas(ByteString.copyFrom(in.get(Ies.NAS_PDU)))));
            case NAS_NON_DELIVERY_INDICATION ->
                Decoded.of(
                        in,
                        pdu.setNasNonDelivery(N2.NASNonDeliveryIndication.newBuilder()
                                .setUndelivered(ByteString.copyFrom(in.get(Ies.NAS_PDU)))
                                .setCause(cause(in))));
            case INITIAL_CONTEXT_SETUP_RESPONSE ->
                Decoded.of(
                        in,
                        listing(pdu, in, Ies.CONTEXT_SESSIONS_SET_UP)
                                .setContextSetupResponse(N2.InitialContextSetupResponse.newBuilder()
                                        .addAllRefusedSessions(numbers(in, Ies.CONTEXT_SESSIONS_NOT_SET_UP))));
            case INITIAL_CONTEXT_SETUP_FAILURE ->
                failure(
                        in,
                        in.get(Ies.CAUSE),
                        cause -> pdu.setContextSetupFailure(
                                N2.InitialContextSetupFailure.newBuilder().setCause(cause)));
            case UE_CONTEXT_MODIFICATION_RESPONSE ->
                Decoded.of(in, pdu.setModificationResponse(N2.UEContextModificationResponse.getDefaultInstance()));
            case UE_CONTEXT_MODIFICATION_FAILURE ->
                failure(
                        in,
                        in.get(Ies.CAUSE),
                        cause -> pdu.setModificationFailure(
                                N2.UEContextModificationFailure.newBuilder().setCause(cause)));
            case UE_CONTEXT_RELEASE_REQUEST ->
                Decoded.of(
                        in,
                        pdu.setReleaseRequest(
                                N2.UEContextReleaseRequest.newBuilder().setCause(cause(in))));
            case UE_CONTEXT_RELEASE_COMPLETE ->
                Decoded.of(in, pdu.setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance()));
            case PDU_SESSION_RESOURCE_SETUP_RESPONSE ->
                Decoded.of(in, listing(pdu, in, Ies.SESSIONS_SET_UP).setSessionResponse(sessionsSetUp(in)));
            case PDU_SESSION_RESOURCE_RELEASE_RESPONSE ->
                Decoded.of(
                        in,
                        listing(pdu, in, Ies.SESSIONS_RELEASED)
                                .setSessionResponse(N2.PDUSessionResourceResponse.newBuilder()
                                        .setChange(N2.SessionChange.SESSION_CHANGE_RELEASE)));
            case PATH_SWITCH_REQUEST ->
                Decoded.of(
                        in,
                        pdu.addAllListedSessions(SessionLists.ids(in.get(Ies.SESSIONS_TO_SWITCH)))
                                .setPathSwitchRequest(N2.PathSwitchRequest.newBuilder()
                                        .setCapabilities(NgapIes.capabilities(in.get(Ies.UE_SECURITY_CAPABILITIES)))
                                        .addAllRefusedSessions(numbers(in, Ies.SESSIONS_NOT_TO_SWITCH))));
            case HANDOVER_REQUIRED -> Decoded.of(in, pdu.setHandoverRequired(required(in)));
            case HANDOVER_REQUEST_ACKNOWLEDGE ->
                Decoded.of(
                        in,
                        listing(pdu, in, Ies.SESSIONS_ADMITTED)
                                .setHandoverAcknowledge(N2.HandoverRequestAcknowledge.newBuilder()
                                        .setCommand(command(in.get(Ies.TARGET_TO_SOURCE_CONTAINER)))
                                        .addAllRefusedSessions(numbers(in, Ies.SESSIONS_NOT_ADMITTED))));
            case HANDOVER_FAILURE ->
                failure(
                        in,
                        in.get(Ies.CAUSE),
                        cause -> pdu.setHandoverFailure(
                                N2.HandoverFailure.newBuilder().setCause(cause)));
            case HANDOVER_NOTIFY -> Decoded.of(in, pdu.setHandoverNotify(N2.HandoverNotify.getDefaultInstance()));
            case HANDOVER_CANCEL ->
                Decoded.of(
                        in, pdu.setHandoverCancel(N2.HandoverCancel.newBuilder().setCause(cause(in))));
            case UPLINK_RAN_STATUS_TRANSFER ->
                Decoded.of(
                        in,
                        pdu.setUplinkStatus(N2.UplinkRANStatusTransfer.newBuilder()
                                .addAllBearers(NgapIes.status(in.get(Ies.RAN_STATUS)))));
            default -> null;
        };
    }

    private Decoded setUp(NgapMessage in) {
        long id = gnbId(in.get(Ies.GLOBAL_RAN_NODE_ID));
        N2.NGSetupRequest.Builder request = N2.NGSetupRequest.newBuilder()
                .setGnb(
                        outside
                                ? StandardN2.outsideGnb(id)
                                : Objects.requireNonNullElse(in.find(Ies.RAN_NODE_NAME), ""))
                .setCellId(cellId(id));
        boolean hasSlice = false;
        for (Struct area : in.get(Ies.SUPPORTED_TA_LIST)) {
            for (Struct network : area.get(NodeTypes.BROADCAST_PLMN_LIST)) {
                if (isOwn(network.get(NodeTypes.PLMN_IDENTITY))) {
                    request.addTacs(area.get(NodeTypes.TAC).intValue());
                    hasSlice |= network.get(NodeTypes.SLICE_SUPPORT_LIST).stream()
                            .anyMatch(item -> isOwn(item.get(NodeTypes.S_NSSAI)));
                }
            }
        }
        if (id < 0) {
            return refuseSetUp(in, CauseTypes.MISC.is("unspecified"), "it is no gNB");
        }
        if (request.getTacsCount() == 0) {
            return refuseSetUp(
                    in, CauseTypes.MISC.is("unknown-PLMN-or-SNPN"), "it does not broadcast the lab's PLMN, " + plmn);
        }
        return hasSlice
                ? Decoded.of(in, N2.Pdu.newBuilder().setSetupRequest(request))
                : refuseSetUp(
                        in,
                        NgapCauses.radio("slice-not-supported"),
                        "it does not have the lab's slice, which n2.sst and n2.sd set");
    }

    private static Decoded refuseSetUp(NgapMessage in, Component<?> cause, String why) {
        return Decoded.answered(
                in,
                NgapType.NG_SETUP_FAILURE.builder().put(Ies.CAUSE, cause).build(),
                "was refused the NG Setup, since " + why);
    }

    /** Peers order the digits of a three-digit MNC in two ways. */
    private boolean isOwn(byte[] identity) {
        return Arrays.equals(identity, NgapValues.plmn(plmn)) || Arrays.equals(identity, plmn.toBytes());
    }

    private boolean isOwn(Struct other) {
        return other.get(NodeTypes.SST).equals(slice.get(NodeTypes.SST)) && sd(other) == sd(slice);
    }

    /** An SD of all ones stands for none (TS 23.003 28.4.2). */
    private static long sd(Struct slice) {
        return Objects.requireNonNullElse(slice.find(NodeTypes.SD), 0xffffffL);
    }

    private static N2.PDUSessionResourceResponse.Builder sessionsSetUp(NgapMessage in) {
        N2.PDUSessionResourceResponse.Builder response =
                N2.PDUSessionResourceResponse.newBuilder().setChange(N2.SessionChange.SESSION_CHANGE_SETUP);
        for (Struct item : NgapIes.list(in, Ies.SESSIONS_NOT_SET_UP)) {
            Cause cause = NgapCauses.read(
                    SessionLists.open(item, SessionTypes.UNSUCCESSFUL_TRANSFER).get(CauseTypes.CAUSE));
            if (NgapCauses.isPassing(cause)) {
                response.setFailure(cause);
            } else {
                response.addRefusedSessions(
                        item.get(SessionTypes.PDU_SESSION_ID).intValue());
            }
        }
        return response;
    }

    /** The AMF passes the containers on as they came. Those of the lab's own cells are also read, for an audit. */
    private N2.HandoverRequired.Builder required(NgapMessage in) {
        Struct target = in.get(Ies.TARGET_ID).find(NodeTypes.TARGET_RAN_NODE_ID);
        byte[] container = in.get(Ies.SOURCE_TO_TARGET_CONTAINER);
        N2.SourceToTarget own = outside
                ? null
                : NgapIes.ownRrc(HandoverTypes.SOURCE_TO_TARGET.decode(container), N2.SourceToTarget.parser());
        return N2.HandoverRequired.newBuilder()
                .setTargetCellId(target == null ? -1 : cellId(gnbId(target.get(NodeTypes.GLOBAL_RAN_NODE_ID))))
                .setContainer((own == null ? N2.SourceToTarget.newBuilder() : own.toBuilder())
                        .setTransparent(ByteString.copyFrom(container)));
    }

    private Rrc.RRCReconfiguration.Builder command(byte[] container) {
        Rrc.RRCReconfiguration own = outside
                ? null
                : NgapIes.ownRrc(HandoverTypes.TARGET_TO_SOURCE.decode(container), Rrc.RRCReconfiguration.parser());
        return (own == null ? Rrc.RRCReconfiguration.newBuilder() : own.toBuilder())
                .setTransparent(ByteString.copyFrom(container));
    }

    /** An outside gNB goes by its gNB ID, and one of the lab's by its place in the lab. */
    private long cellId(long gnbId) {
        return outside ? gnbId : topology.n2().cellId(gnbId);
    }

    /** Negative for a node that is no gNB. */
    private static long gnbId(Component<?> node) {
        Struct gnb = node.find(NodeTypes.GLOBAL_GNB_ID);
        Bits id = gnb == null ? null : gnb.get(NodeTypes.GNB_ID).find(NodeTypes.GNB_ID_BITS);
        return id == null ? -1 : id.toLong();
    }

    private static N2.Pdu.Builder listing(N2.Pdu.Builder pdu, NgapMessage in, Ie<List<Struct>> ie) {
        return pdu.addAllListedSessions(SessionLists.ids(NgapIes.list(in, ie)));
    }

    private static List<Integer> numbers(NgapMessage in, Ie<List<Struct>> ie) {
        return SessionLists.numbers(NgapIes.list(in, ie));
    }

    private static Cause cause(NgapMessage in) {
        return NgapCauses.read(in.get(Ies.CAUSE));
    }
}
