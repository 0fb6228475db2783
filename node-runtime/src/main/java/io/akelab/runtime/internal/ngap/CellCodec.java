package io.akelab.runtime.internal.ngap;

import static io.akelab.runtime.internal.ngap.NgapIes.about;
import static io.akelab.runtime.internal.ngap.NgapIes.withList;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.nas.internal.NasCodec;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies.Cause;
import io.akelab.proto.Ies.Session;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.akelab.wire.WireException;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.ngap.SessionTypes;
import io.akelab.wire.ngap.SessionValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A gNB's end of a standard link. */
final class CellCodec extends NgapCodec {
    private final Cell cell;
    private final Component<?> location;

    /** The GUAMIs that the AMF serves. Paging leaves their region out, and the UEs know themselves by it. */
    private List<Struct> guamis = List.of();

    CellCodec(Topology topology, Cell cell) {
        super(topology, cell.plmn(), NgapType.Sender.AMF);
        this.cell = cell;
        location = NgapValues.location(plmn, cellIdentity(cell), cell.tac());
    }

    @Override
    NgapMessage.Builder write(N2.Pdu pdu) {
        List<Session> sessions = pdu.getListedSessionsList();
        return switch (pdu.getMessageCase()) {
            case SETUP_REQUEST ->
                NgapType.NG_SETUP_REQUEST
                        .builder()
                        .put(Ies.GLOBAL_RAN_NODE_ID, gnb(cell))
                        .put(Ies.RAN_NODE_NAME, cell.name())
                        .put(Ies.SUPPORTED_TA_LIST, List.of(NgapValues.supportedTa(plmn, cell.tac(), List.of(slice))))
                        .put(Ies.DEFAULT_PAGING_DRX, "v128");
            case INITIAL_UE_MESSAGE ->
                initial(pdu, pdu.getInitialUeMessage().getNas().toByteArray());
            case UPLINK_NAS ->
                located(NgapType.UPLINK_NAS_TRANSPORT, pdu)
                        .put(Ies.NAS_PDU, pdu.getUplinkNas().getNas().toByteArray());
            case NAS_NON_DELIVERY ->
                withCause(
                                NgapType.NAS_NON_DELIVERY_INDICATION,
                                pdu,
                                pdu.getNasNonDelivery().getCause())
                        .put(
                                Ies.NAS_PDU,
                                pdu.getNasNonDelivery().getUndelivered().toByteArray());
            case CONTEXT_SETUP_RESPONSE ->
                withList(
                        about(NgapType.INITIAL_CONTEXT_SETUP_RESPONSE, pdu),
                        Ies.CONTEXT_SESSIONS_SET_UP,
                        setUp(sessions));
            case CONTEXT_SETUP_FAILURE ->
                withCause(
                        NgapType.INITIAL_CONTEXT_SETUP_FAILURE,
                        pdu,
                        pdu.getContextSetupFailure().getCause());
            case MODIFICATION_RESPONSE -> about(NgapType.UE_CONTEXT_MODIFICATION_RESPONSE, pdu);
            case MODIFICATION_FAILURE ->
                withCause(
                        NgapType.UE_CONTEXT_MODIFICATION_FAILURE,
                        pdu,
                        pdu.getModificationFailure().getCause());
            case RELEASE_REQUEST ->
                withList(
                        withCause(
                                NgapType.UE_CONTEXT_RELEASE_REQUEST,
                                pdu,
                                pdu.getReleaseRequest().getCause()),
                        Ies.CONTEXT_SESSIONS_TO_RELEASE,
                        named(sessions));
            // A cell that never knew the UE has no id of its own for it.
            case RELEASE_COMPLETE ->
                withList(
                        NgapType.UE_CONTEXT_RELEASE_COMPLETE.builder().ids(NgapIes.amfUeId(pdu), NgapIes.ranUeId(pdu)),
                        Ies.CONTEXT_SESSIONS_RELEASED,
                        named(sessions));
            case SESSION_RESPONSE -> sessionResponse(pdu, pdu.getSessionResponse());
            case PATH_SWITCH_REQUEST ->
                withList(
                                NgapType.PATH_SWITCH_REQUEST.builder(),
                                Ies.SESSIONS_TO_SWITCH,
                                sessions.stream()
                                        .map(session -> SessionLists.toSwitch(cell, session))
                                        .toList())
                        .put(Ies.RAN_UE_NGAP_ID, NgapIes.ranUeId(pdu))
                        .put(Ies.SOURCE_AMF_UE_NGAP_ID, NgapIes.amfUeId(pdu))
                        .put(Ies.USER_LOCATION, location)
                        .put(
                                Ies.UE_SECURITY_CAPABILITIES,
                                NgapIes.capabilities(pdu.getPathSwitchRequest().getCapabilities()));
            case HANDOVER_REQUIRED -> required(pdu, pdu.getHandoverRequired());
            case HANDOVER_ACKNOWLEDGE ->
                withList(
                                about(NgapType.HANDOVER_REQUEST_ACKNOWLEDGE, pdu),
                                Ies.SESSIONS_ADMITTED,
                                sessions.stream()
                                        .map(session -> SessionLists.admitted(cell, session))
                                        .toList())
                        .put(
                                Ies.TARGET_TO_SOURCE_CONTAINER,
                                HandoverTypes.TARGET_TO_SOURCE.encode(HandoverTypes.TARGET_TO_SOURCE.of(
                                        HandoverTypes.RRC_CONTAINER.is(NgapIes.rrcContainer(
                                                pdu.getHandoverAcknowledge().getCommand())))));
            case HANDOVER_FAILURE ->
                handoverFailure(NgapIes.amfUeId(pdu), pdu.getHandoverFailure().getCause());
            case HANDOVER_NOTIFY -> located(NgapType.HANDOVER_NOTIFY, pdu);
            case HANDOVER_CANCEL ->
                withCause(NgapType.HANDOVER_CANCEL, pdu, pdu.getHandoverCancel().getCause());
            case UPLINK_STATUS ->
                about(NgapType.UPLINK_RAN_STATUS_TRANSFER, pdu)
                        .put(
                                Ies.RAN_STATUS,
                                NgapIes.status(pdu.getUplinkStatus().getBearersList()));
            default -> throw unknown(pdu);
        };
    }

    /** A real UE tells its cell the 5G-S-TMSI and the cause in RRC. Here the cleartext of its NAS message does. */
    private NgapMessage.Builder initial(N2.Pdu pdu, byte[] nas) {
        int header = NasPdu.headerType(nas);
        Nas.Message message = header == NasPdu.INTEGRITY ? NasCodec.readEither(NasPdu.peek(nas)) : null;
        Nas.ServiceRequest service =
                message == null ? Nas.ServiceRequest.getDefaultInstance() : message.getServiceRequest();
        NgapMessage.Builder initial = NgapType.INITIAL_UE_MESSAGE
                .builder()
                .put(Ies.RAN_UE_NGAP_ID, NgapIes.ranUeId(pdu))
                .put(Ies.NAS_PDU, nas)
                .put(Ies.USER_LOCATION, location)
                .put(Ies.RRC_ESTABLISHMENT_CAUSE, service.getAnswersPaging() ? "mt-Access" : "mo-Signalling")
                .put(Ies.UE_CONTEXT_REQUEST, "requested");
        return service.hasGuti()
                ? initial.put(Ies.FIVE_G_S_TMSI, NgapValues.sTmsi(NasIes.sTmsi(service.getGuti())))
                : initial;
    }

    private NgapMessage.Builder sessionResponse(N2.Pdu pdu, N2.PDUSessionResourceResponse response) {
        List<Session> sessions = pdu.getListedSessionsList();
        Component<?> cause = NgapCauses.write(response.getFailure());
        if (response.getChange() == N2.SessionChange.SESSION_CHANGE_SETUP) {
            NgapMessage.Builder answer = about(NgapType.PDU_SESSION_RESOURCE_SETUP_RESPONSE, pdu);
            return response.hasFailure()
                    ? answer.put(
                            Ies.SESSIONS_NOT_SET_UP,
                            sessions.stream()
                                    .map(session -> SessionLists.failed(session.getId(), cause))
                                    .toList())
                    : answer.put(Ies.SESSIONS_SET_UP, setUp(sessions));
        }
        return response.hasFailure()
                ? error(pdu, cause)
                : about(NgapType.PDU_SESSION_RESOURCE_RELEASE_RESPONSE, pdu)
                        .put(
                                Ies.SESSIONS_RELEASED,
                                sessions.stream()
                                        .map(session -> SessionTypes.RELEASED.of(
                                                SessionLists.id(session.getId()),
                                                SessionTypes.RELEASE_RESPONSE_TRANSFER.holding(
                                                        SessionTypes.RELEASE_RESPONSE.of())))
                                        .toList());
    }

    private NgapMessage.Builder required(N2.Pdu pdu, N2.HandoverRequired required) {
        Cell target = topology.cellWithId(required.getTargetCellId()).orElseThrow();
        List<Session> sessions = pdu.getListedSessionsList();
        Struct history =
                HandoverTypes.HISTORY_ITEM.of(HandoverTypes.VISITED_CELL.is(HandoverTypes.VISITED_NGRAN_CELL.with(
                        identity(cell),
                        HandoverTypes.CELL_TYPE.with(HandoverTypes.CELL_SIZE.is("small")),
                        HandoverTypes.SECONDS_IN_CELL.is(0L))));
        Struct container = HandoverTypes.SOURCE_TO_TARGET.of(
                HandoverTypes.RRC_CONTAINER.is(NgapIes.rrcContainer(required.getContainer())),
                HandoverTypes.SESSION_INFORMATION_LIST.is(
                        sessions.stream().map(SessionLists::information).toList()),
                identity(target),
                HandoverTypes.UE_HISTORY.is(List.of(history)));
        return about(NgapType.HANDOVER_REQUIRED, pdu)
                .put(Ies.HANDOVER_TYPE, "intra5gs")
                .put(Ies.CAUSE, NgapCauses.radio("handover-desirable-for-radio-reason"))
                .put(Ies.TARGET_ID, NgapValues.target(gnb(target), NgapValues.tai(plmn, target.tac())))
                .put(
                        Ies.SESSIONS_TO_HAND_OVER,
                        sessions.stream()
                                .map(session -> SessionValues.toHandOver(session.getId()))
                                .toList())
                .put(Ies.SOURCE_TO_TARGET_CONTAINER, HandoverTypes.SOURCE_TO_TARGET.encode(container));
    }

    @Override
    @Nullable
    Decoded read(NgapType type, NgapMessage in) {
        N2.Pdu.Builder pdu = NgapIes.ids(in);
        return switch (type) {
            case NG_SETUP_RESPONSE -> {
                guamis = in.get(Ies.SERVED_GUAMI_LIST).stream()
                        .map(item -> item.get(NodeTypes.GUAMI))
                        .toList();
                yield Decoded.of(in, pdu.setSetupResponse(N2.NGSetupResponse.getDefaultInstance()));
            }
            case NG_SETUP_FAILURE ->
                Decoded.answered(
                        in,
                        null,
                        "refused the NG Setup: " + NgapCauses.words(in.get(Ies.CAUSE)) + "; " + cell.name()
                                + " offered PLMN " + plmn + ", TAC " + cell.tac() + " and SST "
                                + topology.n2().sst());
            case DOWNLINK_NAS_TRANSPORT -> Decoded.of(in, downlink(pdu, in.get(Ies.NAS_PDU)));
            case PAGING -> paging(in);
            case INITIAL_CONTEXT_SETUP_REQUEST ->
                withNas(
                        in,
                        nas -> pdu.setContextSetupRequest(N2.InitialContextSetupRequest.newBuilder()
                                .setKGnb(ByteString.copyFrom(
                                        in.get(Ies.SECURITY_KEY).bytes()))
                                .setCapabilities(NgapIes.capabilities(in.get(Ies.UE_SECURITY_CAPABILITIES)))
                                .addAllSessions(requested(NgapIes.list(in, Ies.CONTEXT_SESSIONS_TO_SET_UP)))
                                .setNas(nas)));
            case UE_CONTEXT_MODIFICATION_REQUEST -> modification(in, pdu);
            case UE_CONTEXT_RELEASE_COMMAND -> {
                Component<?> named = in.get(Ies.UE_NGAP_IDS);
                Struct pair = named.find(UeTypes.ID_PAIR);
                N2.Pdu.Builder ids = pair == null
                        ? NgapIes.ids(named.find(UeTypes.AMF_UE_NGAP_ID), null)
                        : NgapIes.ids(pair.get(UeTypes.AMF_UE_NGAP_ID), pair.get(UeTypes.RAN_UE_NGAP_ID));
                yield Decoded.of(
                        in,
                        ids.setReleaseCommand(
                                N2.UEContextReleaseCommand.newBuilder().setCause(NgapCauses.read(in.get(Ies.CAUSE)))));
            }
            case PDU_SESSION_RESOURCE_SETUP_REQUEST ->
                withNas(
                        in,
                        nas -> pdu.setSessionRequest(N2.PDUSessionResourceRequest.newBuilder()
                                .setChange(N2.SessionChange.SESSION_CHANGE_SETUP)
                                .addAllSessions(requested(in.get(Ies.SESSIONS_TO_SET_UP)))
                                .setNas(nas)));
            case PDU_SESSION_RESOURCE_RELEASE_COMMAND ->
                withNas(
                        in,
                        nas -> pdu.setSessionRequest(N2.PDUSessionResourceRequest.newBuilder()
                                .setChange(N2.SessionChange.SESSION_CHANGE_RELEASE)
                                .addAllSessions(SessionLists.ids(in.get(Ies.SESSIONS_TO_RELEASE)))
                                .setNas(nas)));
            case PDU_SESSION_RESOURCE_MODIFY_REQUEST ->
                Decoded.answered(
                        in,
                        about(NgapType.PDU_SESSION_RESOURCE_MODIFY_RESPONSE, pdu.build())
                                .put(
                                        Ies.SESSIONS_NOT_MODIFIED,
                                        SessionLists.numbers(in.get(Ies.SESSIONS_TO_MODIFY)).stream()
                                                .map(id -> SessionLists.failed(
                                                        id, NgapCauses.write(Cause.CAUSE_SESSION_NOT_ADMITTED)))
                                                .toList())
                                .build(),
                        "asked for a session's modification, which the lab's cells refuse");
            case PATH_SWITCH_REQUEST_ACKNOWLEDGE -> {
                N2.PathSwitchRequestAcknowledge.Builder acknowledgement = N2.PathSwitchRequestAcknowledge.newBuilder()
                        .setNextHop(NgapIes.nextHop(in.get(Ies.SECURITY_CONTEXT)))
                        .setNewSecurityContext(in.find(Ies.NEW_SECURITY_CONTEXT) != null)
                        .addAllSessions(SessionLists.ids(NgapIes.list(in, Ies.SESSIONS_SWITCHED)));
                Optional.ofNullable(in.find(Ies.UE_SECURITY_CAPABILITIES))
                        .map(NgapIes::capabilities)
                        .ifPresent(acknowledgement::setCapabilities);
                yield Decoded.of(in, pdu.setPathSwitchAcknowledge(acknowledgement));
            }
            case PATH_SWITCH_REQUEST_FAILURE ->
                failure(
                        in,
                        NgapIes.list(in, Ies.SESSIONS_OF_FAILED_SWITCH).stream()
                                .<Component<?>>map(item -> SessionLists.open(item, SessionTypes.CAUSE_TRANSFER)
                                        .get(CauseTypes.CAUSE))
                                .findFirst()
                                .orElse(NgapCauses.write(Cause.CAUSE_UNSPECIFIED)),
                        cause -> pdu.setPathSwitchFailure(
                                N2.PathSwitchRequestFailure.newBuilder().setCause(cause)));
            case HANDOVER_REQUEST -> handoverRequest(in, pdu);
            case HANDOVER_COMMAND -> {
                Rrc.RRCReconfiguration command = NgapIes.ownRrc(
                        HandoverTypes.TARGET_TO_SOURCE.decode(in.get(Ies.TARGET_TO_SOURCE_CONTAINER)),
                        Rrc.RRCReconfiguration.parser());
                if (command == null) {
                    throw new WireException("its container is not the one that the target made");
                }
                yield Decoded.of(
                        in,
                        pdu.setHandoverCommand(N2.HandoverCommand.newBuilder().setCommand(command)));
            }
            case HANDOVER_PREPARATION_FAILURE ->
                failure(
                        in,
                        in.get(Ies.CAUSE),
                        cause -> pdu.setPreparationFailure(
                                N2.HandoverPreparationFailure.newBuilder().setCause(cause)));
            case HANDOVER_CANCEL_ACKNOWLEDGE ->
                Decoded.of(in, pdu.setCancelAcknowledge(N2.HandoverCancelAcknowledge.getDefaultInstance()));
            case DOWNLINK_RAN_STATUS_TRANSFER ->
                Decoded.of(
                        in,
                        pdu.setDownlinkStatus(N2.DownlinkRANStatusTransfer.newBuilder()
                                .addAllBearers(NgapIes.status(in.get(Ies.RAN_STATUS)))));
            default -> null;
        };
    }

    private Decoded paging(NgapMessage in) {
        Struct identity = in.get(Ies.UE_PAGING_IDENTITY).find(UeTypes.FIVE_G_S_TMSI);
        boolean here = in.get(Ies.TAI_LIST_FOR_PAGING).stream()
                .anyMatch(item -> item.get(NodeTypes.TAI).get(NodeTypes.TAC) == cell.tac());
        if (identity == null || !here) {
            return Decoded.answered(in, null, "");
        }
        Struct guami = guamis.stream()
                .filter(each -> each.get(NodeTypes.AMF_SET_ID).equals(identity.get(NodeTypes.AMF_SET_ID)))
                .findFirst()
                .orElse(guamis.get(0));
        return Decoded.of(
                in,
                N2.Pdu.newBuilder()
                        .setPaging(N2.Paging.newBuilder()
                                .setGuti(NasIes.guti(
                                        plmn,
                                        guami.get(NodeTypes.AMF_REGION_ID).intValue(),
                                        NgapValues.sTmsi(identity)))));
    }

    /** Only a new key concerns the lab's cell. */
    private static Decoded modification(NgapMessage in, N2.Pdu.Builder pdu) {
        Key key = in.find(Ies.SECURITY_KEY);
        if (key != null) {
            return Decoded.of(
                    in,
                    pdu.setModificationRequest(
                            N2.UEContextModificationRequest.newBuilder().setKGnb(ByteString.copyFrom(key.bytes()))));
        }
        return in.find(Ies.NEW_AMF_UE_NGAP_ID) == null
                ? Decoded.answered(
                        in,
                        about(NgapType.UE_CONTEXT_MODIFICATION_RESPONSE, pdu.build())
                                .build(),
                        "")
                : Decoded.answered(
                        in,
                        withCause(NgapType.UE_CONTEXT_MODIFICATION_FAILURE, pdu.build(), Cause.CAUSE_UNSPECIFIED)
                                .build(),
                        "asked to change its id for a UE, which the lab's cells refuse");
    }

    private Decoded handoverRequest(NgapMessage in, N2.Pdu.Builder pdu) {
        N2.SourceToTarget container = NgapIes.ownRrc(
                HandoverTypes.SOURCE_TO_TARGET.decode(in.get(Ies.SOURCE_TO_TARGET_CONTAINER)),
                N2.SourceToTarget.parser());
        if (container == null) {
            return Decoded.answered(
                    in,
                    handoverFailure(in.get(Ies.AMF_UE_NGAP_ID), Cause.CAUSE_TARGET_NOT_ALLOWED)
                            .build(),
                    "asked for a handover from a gNB that is not the lab's");
        }
        return Decoded.of(
                in,
                pdu.setHandoverRequest(N2.HandoverRequest.newBuilder()
                        .setNextHop(NgapIes.nextHop(in.get(Ies.SECURITY_CONTEXT)))
                        .setCapabilities(NgapIes.capabilities(in.get(Ies.UE_SECURITY_CAPABILITIES)))
                        .setContainer(container)
                        .setNewSecurityContext(in.find(Ies.NEW_SECURITY_CONTEXT) != null)
                        .setNasContainer(NgapIes.octets(in, Ies.NASC))
                        .addAllSessions(requested(in.get(Ies.SESSIONS_TO_ADMIT)))));
    }

    /** The lab's request holds one NAS PDU, so any further ones follow it, each in a transport message. */
    private static Decoded withNas(NgapMessage in, Function<ByteString, N2.Pdu.Builder> request) {
        List<byte[]> nas = new ArrayList<>(in.nasPdus());
        // The message's own PDU has the lowest COUNT, wherever it stands among the IEs.
        ByteString own = NgapIes.octets(in, Ies.NAS_PDU);
        nas.sort(Comparator.comparing(each -> !own.equals(ByteString.copyFrom(each))));
        List<N2.Pdu> pdus = new ArrayList<>();
        pdus.add(request.apply(nas.isEmpty() ? ByteString.EMPTY : ByteString.copyFrom(nas.get(0)))
                .build());
        nas.stream()
                .skip(1)
                .forEach(further -> pdus.add(downlink(NgapIes.ids(in), further).build()));
        return new Decoded(in, pdus, null, "", false);
    }

    private static N2.Pdu.Builder downlink(N2.Pdu.Builder ids, byte[] nas) {
        return ids.setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(ByteString.copyFrom(nas)));
    }

    private List<Session> requested(List<Struct> items) {
        return items.stream()
                .map(item -> SessionLists.requested(topology, item))
                .toList();
    }

    private List<Struct> setUp(List<Session> sessions) {
        return sessions.stream()
                .map(session -> SessionLists.setUp(cell, session))
                .toList();
    }

    private static List<Struct> named(List<Session> sessions) {
        return sessions.stream()
                .map(session -> SessionTypes.SESSION.of(SessionLists.id(session.getId())))
                .toList();
    }

    private static NgapMessage.Builder handoverFailure(long amfUeId, Cause cause) {
        return NgapType.HANDOVER_FAILURE
                .builder()
                .put(Ies.AMF_UE_NGAP_ID, amfUeId)
                .put(Ies.CAUSE, NgapCauses.write(cause));
    }

    private static NgapMessage.Builder withCause(NgapType type, N2.Pdu pdu, Cause cause) {
        return about(type, pdu).put(Ies.CAUSE, NgapCauses.write(cause));
    }

    private NgapMessage.Builder located(NgapType type, N2.Pdu pdu) {
        return about(type, pdu).put(Ies.USER_LOCATION, location);
    }

    private Component<?> gnb(Cell of) {
        return NgapValues.gnb(plmn, topology.n2().gnbId(of), NgapIes.GNB_ID_BITS);
    }

    private Component<?> identity(Cell of) {
        return NodeTypes.NGRAN_CGI.is(NodeTypes.NR_CGI.is(NgapValues.cell(plmn, cellIdentity(of))));
    }

    /** The gNB's ID, and four bits for its one cell. */
    private long cellIdentity(Cell of) {
        return topology.n2().gnbId(of) << 4;
    }
}
