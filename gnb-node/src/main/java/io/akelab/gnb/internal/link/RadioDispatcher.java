package io.akelab.gnb.internal.link;

import com.google.protobuf.ByteString;
import io.akelab.gnb.internal.connection.ConnectionSetup;
import io.akelab.gnb.internal.connection.NasTransport;
import io.akelab.gnb.internal.connection.RadioLinkFailure;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.HandoverSource;
import io.akelab.gnb.internal.handover.RouteCheck;
import io.akelab.gnb.internal.reestablishment.Reestablishment;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;

/** Takes the frames of the radio links. */
public final class RadioDispatcher {
    private final CellState gnb;

    public RadioDispatcher(CellState gnb) {
        this.gnb = gnb;
    }

    public void onConnected(Link link) {
        Cell cell = gnb.cell;
        if (link.establish(Topology.UE)) {
            Rrc.SystemInformation.Builder broadcast = Rrc.SystemInformation.newBuilder()
                    .setPlmn(ByteString.copyFrom(gnb.variants.broadcast().toBytes()))
                    .setPci(cell.pci())
                    .setArfcn(cell.arfcn())
                    .setCellId(cell.id())
                    .setTac(cell.tac());
            link.send(Rrc.Frame.newBuilder().setSystemInformation(broadcast).build(), null);
        }
    }

    public void onLinkDown(Link link) {
        for (UeContext ue : gnb.ues()) {
            if (!link.equals(ue.connection().link) || hasLeft(ue)) {
                continue;
            }
            if (ue.served) {
                new RadioLinkFailure(ue).start();
            } else {
                ue.requestRelease(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the radio link went down");
            }
        }
    }

    public void onFrame(Link link, Rrc.Frame frame) {
        if (!link.isUp()) {
            return;
        }
        if (frame.hasSrb0()) {
            onAccess(link, frame.getContentionId(), frame.getSrb0());
            return;
        }
        RadioConnection connection = gnb.connections.get(frame.getRnti());
        if (connection == null && frame.hasSrb1() && onLateSignalling(link, frame)) {
            return;
        }
        if (connection == null || (connection.link != null && !connection.link.equals(link))) {
            if (frame.hasRnti() && !frame.hasOutOfSync() && !frame.hasEndMarker()) {
                link.send(
                        RadioConnection.outOfSync(frame.getRnti()),
                        Subject.of(gnb.node, () -> List.of(Aliases.radio(gnb.cell.name(), frame.getRnti()))));
            }
            return;
        }
        switch (frame.getContentCase()) {
            case SRB1 -> onSignalling(link, connection, frame.getSrb1().toByteArray());
            case DATA -> connection.ue.bearers.onUplink(connection, frame.getData());
            case END_MARKER -> connection.ue.bearers.onUplinkEnd();
            case OUT_OF_SYNC -> onOutOfSync(connection.ue, frame.getOutOfSync());
            default -> {}
        }
    }

    /** Passes on a NAS message that the UE's own handover has overtaken. False if the frame is of no UE that has just left. */
    private boolean onLateSignalling(Link link, Rrc.Frame frame) {
        RadioConnection connection = gnb.handedOver.find(frame.getRnti());
        if (connection == null || !link.equals(connection.link)) {
            return false;
        }
        onSignalling(link, connection, frame.getSrb1().toByteArray());
        return true;
    }

    private void onAccess(Link link, long contentionId, Rrc.Message message) {
        if (message.hasSetupRequest()) {
            ConnectionSetup.admit(gnb, link, contentionId);
        } else if (message.hasReestablishmentRequest()) {
            Reestablishment.admit(gnb, link, contentionId, message.getReestablishmentRequest());
        } else {
            RouteCheck.offer(gnb, link, contentionId, message);
        }
    }

    /** A UE that drops its connection here has not followed a handover command, so nobody should wait for it. */
    private static void onOutOfSync(UeContext ue, Rrc.OutOfSync notice) {
        if (!hasLeft(ue) || (ue.procedure instanceof HandoverSource && !notice.getUnknownRnti())) {
            ue.requestRelease(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the UE has dropped the connection");
        }
    }

    private static boolean hasLeft(UeContext ue) {
        return ue.procedure != null && ue.procedure.ueHasLeft();
    }

    private void onSignalling(Link link, RadioConnection connection, byte[] pdu) {
        UeContext ue = connection.ue;
        if (connection.srb.discardsAsReplay(ue, pdu)) {
            return;
        }
        Rrc.Message message = connection.srb.open(ue, pdu);
        if (message == null) {
            if (ue.procedure != null) {
                ue.procedure.onIntegrityFailure(connection);
            }
        } else if (gnb.variants.takes(ue, Topology.UE, message)) {
            return;
        } else if (message.hasUplinkTransfer()) {
            // Before the UE has arrived, the AMF does not have it here.
            if (connection.link != null) {
                NasTransport.onUplink(ue, message.getUplinkTransfer().getNas());
            }
        } else if (ue.procedure != null) {
            connection.link = link;
            ue.procedure.onRrc(connection, message);
        }
    }
}
