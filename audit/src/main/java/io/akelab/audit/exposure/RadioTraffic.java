package io.akelab.audit.exposure;

import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Direction;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.RecordingHeader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What anyone with a receiver has: the cells' parameters and every radio frame. */
final class RadioTraffic {
    final Plmn plmn;

    /** The names of the lab's own network and of each visited one, which their cells broadcast. */
    final Set<String> networkNames = new LinkedHashSet<>();

    final List<ProtectedSpan> spans = new ArrayList<>();
    /** From the frames that need no key. */
    final List<ObservedValues> clear = new ArrayList<>();

    private final Map<String, CellParameters> cells = new HashMap<>();
    private final Map<String, ProtectedSpan> current = new HashMap<>();
    private int signals;

    RadioTraffic(Recording recording) {
        RecordingHeader header = recording.header();
        plmn = new Plmn(header.getPlmn().getMcc(), header.getPlmn().getMnc());
        networkNames.add(plmn.servingNetworkName());
        header.getCellsList().stream()
                .filter(CellSpec::hasPlmn)
                .forEach(cell -> networkNames.add(
                        new Plmn(cell.getPlmn().getMcc(), cell.getPlmn().getMnc()).servingNetworkName()));
        header.getCellsList().forEach(cell -> cells.put(cell.getName(), CellParameters.of(cell)));
        for (Event event : recording.events()) {
            if (event.getFrame().getLink() == LinkKind.LINK_KIND_RADIO
                    && Payloads.of(event.getFrame()) instanceof Rrc.Frame frame) {
                boolean downlink = cells.containsKey(event.getNode());
                CellParameters cell =
                        cells.get(downlink ? event.getNode() : event.getFrame().getTo());
                if (cell != null && event.getFrame().getFate().equals("injected")) {
                    overhear(cell, frame);
                } else if (cell != null) {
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
        return spans.stream().anyMatch(span -> span.cell.rat() == rat);
    }

    /** An attacker's own frame belongs to no span, since its COUNT and its MAC may be anything. */
    private void overhear(CellParameters cell, Rrc.Frame frame) {
        byte[] pdu = frame.getSrb1().toByteArray();
        Rrc.Message message =
                PdcpPdu.srbSequenceNumber(pdu) < 0 ? frame.getSrb0() : new RadioPdu(Direction.UPLINK, 0, pdu).peek();
        signals++;
        if (message != null) {
            clear.add(new ObservedValues(plmn, "an injected radio frame of " + cell.name()).read(message));
        }
    }

    private void hear(CellParameters cell, int direction, Rrc.Frame frame) {
        String identity = cell.name() + "/" + frame.getRnti();
        ProtectedSpan span = current.get(identity);
        byte[] pdu = frame.getSrb1().toByteArray();
        int sequenceNumber = PdcpPdu.srbSequenceNumber(pdu);
        if (sequenceNumber >= 0) {
            if (span == null || span.restartsAt(direction, sequenceNumber)) {
                span = new ProtectedSpan(
                        cell,
                        frame.getRnti(),
                        signals,
                        spans.isEmpty()
                                ? null
                                : spans.get(spans.size() - 1).cell.rat());
                spans.add(span);
                current.put(identity, span);
            }
            signals++;
            Rrc.Message message = span.addSignalling(direction, pdu).peek();
            if (message != null) {
                clear.add(new ObservedValues(plmn, "a radio frame of " + cell.name()).read(message));
            }
        } else if (frame.hasSrb0()) {
            clear.add(new ObservedValues(plmn, "a radio frame of " + cell.name()).read(frame.getSrb0()));
        } else if (frame.hasData() && span != null) {
            span.addPacket(direction, frame.getData());
        }
    }
}
