package io.akelab.gnb.internal.link;

import io.akelab.gnb.internal.connection.ContextRelease;
import io.akelab.gnb.internal.connection.ContextSetup;
import io.akelab.gnb.internal.connection.NasTransport;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.HandoverCancellation;
import io.akelab.gnb.internal.handover.IntraCellHandover;
import io.akelab.gnb.internal.handover.N2HandoverTarget;
import io.akelab.gnb.internal.handover.PathSwitch;
import io.akelab.gnb.internal.userplane.SessionResources;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the AMF's messages. */
public final class N2Dispatcher {
    private final CellState gnb;

    public N2Dispatcher(CellState gnb) {
        this.gnb = gnb;
    }

    public void onConnected(Link link) {
        link.send(
                N2.Pdu.newBuilder()
                        .setSetupRequest(N2.NGSetupRequest.newBuilder()
                                .setGnb(gnb.cell.name())
                                .setCellId(gnb.cell.id()))
                        .build(),
                null);
    }

    /** The AMF forgets every association with a gNB that it has lost, so the gNB does the same. */
    public void onLinkDown() {
        gnb.ues().forEach(ue -> ue.release(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, "the link to the core went down"));
    }

    public void onPdu(Link link, N2.Pdu pdu) {
        if (!link.isUp()) {
            if (pdu.hasSetupResponse()) {
                gnb.variants.takes(null, link.peer(), pdu);
                link.establish(link.peer());
            }
            return;
        }
        UeContext ue = pdu.hasAmfUeId() && !pdu.hasHandoverRequest() ? find(pdu) : null;
        if (gnb.variants.takes(ue, link.peer(), pdu)) {
            return;
        }
        if (pdu.hasHandoverRequest()) {
            N2HandoverTarget.admit(gnb, pdu);
        } else if (pdu.hasPaging()) {
            page(pdu.getPaging().getGuti());
        } else if (pdu.hasAmfUeId()) {

            if (ue == null) {
                onUnknownUe(pdu);
            } else if (ue.procedure == null || !ue.procedure.onN2(pdu)) {
                onUnsolicited(ue, pdu);
            }
        }
    }

    private @Nullable UeContext find(N2.Pdu pdu) {
        if (!pdu.hasRanUeId()) {
            // The AMF gives up a handover before the acknowledgement has told it this gNB's id. The UE may have
            // arrived all the same, by a re-establishment.
            return gnb.ues().stream()
                    .filter(ue -> ue.goesBy(pdu.getAmfUeId()) && ue.amfUeIdHigh() == pdu.getAmfUeIdHigh())
                    .findFirst()
                    .orElse(null);
        }
        UeContext ue = gnb.byRanUeId.get(pdu.getRanUeId());
        if (ue != null && gnb.standard && pdu.hasPathSwitchAcknowledge() && ue.procedure instanceof PathSwitch) {
            // An AMF may give the UE a new id with its new path (TS 38.413 8.4.4.2).
            ue.renameAtAmf(pdu.getAmfUeId(), pdu.getAmfUeIdHigh());
        }
        return ue != null && ue.bindAmfUeId(pdu.getAmfUeId(), pdu.getAmfUeIdHigh()) ? ue : null;
    }

    private void onUnknownUe(N2.Pdu pdu) {
        N2.Pdu.Builder answer = pdu.toBuilder().clearMessage();
        if (pdu.hasReleaseCommand()) {
            answer.setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance());
        } else if (pdu.hasErrorIndication()) {
            return;
        } else {
            if (pdu.hasDownlinkNas()) {
                // The UE may have been handed over since the core sent it.
                gnb.sendN2(
                        answer.clone()
                                .setNasNonDelivery(NasTransport.nonDelivery(
                                        pdu.getDownlinkNas().getNas(), Ies.Cause.CAUSE_UNKNOWN_UE)),
                        null,
                        gnb.stranger(pdu.getAmfUeId()));
            }
            answer.setErrorIndication(N2.ErrorIndication.newBuilder().setCause(Ies.Cause.CAUSE_UNKNOWN_UE));
        }
        gnb.sendN2(answer, null, gnb.stranger(pdu.getAmfUeId()));
    }

    private static void onUnsolicited(UeContext ue, N2.Pdu pdu) {
        switch (pdu.getMessageCase()) {
            case DOWNLINK_NAS ->
                NasTransport.onDownlink(ue, pdu.getDownlinkNas().getNas());
            case CONTEXT_SETUP_REQUEST -> ContextSetup.begin(ue, pdu.getContextSetupRequest());
            case MODIFICATION_REQUEST -> IntraCellHandover.onModificationRequest(ue, pdu.getModificationRequest());
            case SESSION_REQUEST -> SessionResources.begin(ue, pdu.getSessionRequest());
            case RELEASE_COMMAND ->
                ContextRelease.obey(ue, Causes.known(pdu.getReleaseCommand().getCause()));
            case DOWNLINK_STATUS -> ue.bearers.onStatus(pdu.getDownlinkStatus().getBearersList());
            case HANDOVER_COMMAND -> HandoverCancellation.owe(ue, Ies.Cause.CAUSE_HANDOVER_CANCELLED);
            case CANCEL_ACKNOWLEDGE -> ue.pending.cancellation = null;
            case ERROR_INDICATION ->
                ue.release(Ies.Cause.CAUSE_UNKNOWN_UE, "the core reports that it does not have the UE at this cell");
            default -> {}
        }
    }

    private void page(Ies.Guti guti) {
        Rrc.Frame frame = Rrc.Frame.newBuilder()
                .setPaging(Rrc.Paging.newBuilder().setGuti(guti))
                .build();
        Subject about = Subject.of(gnb.node, () -> List.of(Aliases.guti(guti)));
        gnb.node.links(LinkKind.LINK_KIND_RADIO).forEach(link -> link.send(frame, about));
    }
}
