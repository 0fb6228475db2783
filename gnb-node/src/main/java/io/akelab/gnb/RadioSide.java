package io.akelab.gnb;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;

/** Takes the frames of the radio links. */
final class RadioSide {
    private final Station station;

    RadioSide(Station station) {
        this.station = station;
    }

    void onConnected(Link link) {
        Cell cell = station.cell;
        if (link.establish(Topology.UE)) {
            Rrc.SystemInformation.Builder broadcast = Rrc.SystemInformation.newBuilder()
                    .setPlmn(ByteString.copyFrom(station.variants.broadcast().toBytes()))
                    .setPci(cell.pci())
                    .setArfcn(cell.arfcn())
                    .setCellId(cell.id())
                    .setTac(cell.tac());
            link.send(Rrc.Frame.newBuilder().setSystemInformation(broadcast).build(), null);
        }
    }

    void onLinkDown(Link link) {
        for (UeContext ue : station.ues()) {
            if (!link.equals(ue.leg().link) || hasLeft(ue)) {
                continue;
            }
            if (ue.served) {
                new RadioLinkFailure(ue).start();
            } else {
                ue.requestRelease(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the radio link went down");
            }
        }
    }

    void onFrame(Link link, Rrc.Frame frame) {
        if (!link.isUp()) {
            return;
        }
        if (frame.hasSrb0()) {
            onAccess(link, frame.getContentionId(), frame.getSrb0());
            return;
        }
        Leg leg = station.legs.get(frame.getRnti());
        if (leg == null && frame.hasSrb1() && onLateSignalling(link, frame)) {
            return;
        }
        if (leg == null || (leg.link != null && !leg.link.equals(link))) {
            if (frame.hasRnti() && !frame.hasOutOfSync() && !frame.hasEndMarker()) {
                link.send(
                        Leg.outOfSync(frame.getRnti()),
                        Subject.of(station.node, () -> List.of(Aliases.radio(station.cell.name(), frame.getRnti()))));
            }
            return;
        }
        switch (frame.getContentCase()) {
            case SRB1 -> onSignalling(link, leg, frame.getSrb1().toByteArray());
            case DATA -> leg.ue.bearers.onUplink(leg, frame.getData());
            case END_MARKER -> leg.ue.bearers.onUplinkEnd();
            case OUT_OF_SYNC -> onOutOfSync(leg.ue);
            default -> {}
        }
    }

    /** Passes on a NAS message that the UE's own handover has overtaken. False if the frame is of no UE that has just left. */
    private boolean onLateSignalling(Link link, Rrc.Frame frame) {
        Leg leg = station.handedOver.find(frame.getRnti());
        if (leg == null || !link.equals(leg.link)) {
            return false;
        }
        onSignalling(link, leg, frame.getSrb1().toByteArray());
        return true;
    }

    private void onAccess(Link link, long contentionId, Rrc.Message message) {
        if (message.hasSetupRequest()) {
            ConnectionSetup.admit(station, link, contentionId);
        } else if (message.hasReestablishmentRequest()) {
            Reestablishment.admit(station, link, contentionId, message.getReestablishmentRequest());
        } else {
            RouteCheck.offer(station, link, contentionId, message);
        }
    }

    private static void onOutOfSync(UeContext ue) {
        if (!hasLeft(ue)) {
            ue.requestRelease(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the UE has dropped the connection");
        }
    }

    private static boolean hasLeft(UeContext ue) {
        return ue.procedure != null && ue.procedure.ueHasLeft();
    }

    private void onSignalling(Link link, Leg leg, byte[] pdu) {
        UeContext ue = leg.ue;
        if (leg.srb.discardsAsReplay(ue, pdu)) {
            return;
        }
        Rrc.Message message = leg.srb.open(ue, pdu);
        if (message == null) {
            if (ue.procedure != null) {
                ue.procedure.onIntegrityFailure(leg);
            }
        } else if (station.variants.takes(ue, Topology.UE, message)) {
            return;
        } else if (message.hasUplinkTransfer()) {
            // Before the UE has arrived, the AMF does not have it here.
            if (leg.link != null) {
                NasTransport.onUplink(ue, message.getUplinkTransfer().getNas());
            }
        } else if (ue.procedure != null) {
            leg.link = link;
            ue.procedure.onRrc(leg, message);
        }
    }
}
