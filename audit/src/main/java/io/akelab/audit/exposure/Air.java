package io.akelab.audit.exposure;

import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Direction;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.RecordingHeader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What anyone with a receiver has: the cells' parameters and every radio frame. */
final class Air {
    final Plmn plmn;
    final List<Stay> stays = new ArrayList<>();
    /** From the frames that need no key. */
    final List<Clues> clear = new ArrayList<>();

    private final Map<String, Site> cells = new HashMap<>();
    private final Map<String, Stay> current = new HashMap<>();
    private int signals;

    Air(Recording recording) {
        RecordingHeader header = recording.header();
        plmn = new Plmn(header.getPlmn().getMcc(), header.getPlmn().getMnc());
        header.getCellsList().forEach(cell -> cells.put(cell.getName(), Site.of(cell)));
        for (Event event : recording.events()) {
            if (event.getFrame().getLink() == LinkKind.LINK_KIND_RADIO
                    && Payloads.of(event.getFrame()) instanceof Rrc.Frame frame) {
                boolean downlink = cells.containsKey(event.getNode());
                Site cell =
                        cells.get(downlink ? event.getNode() : event.getFrame().getTo());
                if (cell != null) {
                    hear(cell, downlink ? Direction.DOWNLINK : Direction.UPLINK, frame);
                }
            }
        }
    }

    /** A NAS COUNT grows with each message and each handover, and either shows on the air. */
    int highestNasCount() {
        return signals;
    }

    boolean hears(Rat rat) {
        return stays.stream().anyMatch(stay -> stay.cell.rat() == rat);
    }

    private void hear(Site cell, int direction, Rrc.Frame frame) {
        String identity = cell.name() + "/" + frame.getRnti();
        Stay stay = current.get(identity);
        byte[] pdu = frame.getSrb1().toByteArray();
        int sequenceNumber = PdcpPdu.srbSequenceNumber(pdu);
        if (sequenceNumber >= 0) {
            if (stay == null || stay.restartsAt(direction, sequenceNumber)) {
                stay = new Stay(
                        cell,
                        frame.getRnti(),
                        signals,
                        stays.isEmpty()
                                ? null
                                : stays.get(stays.size() - 1).cell.rat());
                stays.add(stay);
                current.put(identity, stay);
            }
            signals++;
            Rrc.Message message = stay.addSignalling(direction, pdu).peek();
            if (message != null) {
                clear.add(new Clues(plmn, "a radio frame of " + cell.name()).read(message));
            }
        } else if (frame.hasSrb0()) {
            clear.add(new Clues(plmn, "a radio frame of " + cell.name()).read(frame.getSrb0()));
        } else if (frame.hasData() && stay != null) {
            stay.addPacket(direction, frame.getData());
        }
    }
}
