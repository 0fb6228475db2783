package io.akelab.gnb;

import io.akelab.proto.Xn;
import io.akelab.runtime.node.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the messages of the Xn links. */
final class XnSide {
    private final Station station;

    XnSide(Station station) {
        this.station = station;
    }

    void onConnected(Link link) {
        if (link.dialled()) {
            link.send(
                    Xn.Pdu.newBuilder()
                            .setSetupRequest(Xn.XnSetupRequest.newBuilder()
                                    .setGnb(station.cell.name())
                                    .setCellId(station.cell.id()))
                            .build(),
                    null);
        }
    }

    void onLinkDown(Link link) {
        attemptsWith(link).forEach(GnbProcedure::onXnDown);
    }

    void onPdu(Link link, Xn.Pdu pdu) {
        if (!link.isUp()) {
            setUp(link, pdu);
            return;
        }
        if (!station.variants.hooks.isEmpty() && station.variants.takes(ueOf(link, pdu), link.peer(), pdu)) {
            return;
        }
        switch (pdu.getMessageCase()) {
            case HANDOVER_REQUEST -> XnHandoverTarget.admit(station, link, pdu);
            case RETRIEVE_REQUEST -> ContextRetrieval.answer(station, link, pdu);
            case FORWARDED_DATA -> station.onDownlink(pdu.getForwardedData().getPdu(), true);
            case HANDOVER_ACKNOWLEDGE -> {
                if (!pass(link, pdu.getSourceId(), pdu)) {
                    XnHandoverSource.cancelStray(station, link.peer(), pdu);
                }
            }
            case PREPARATION_FAILURE, CONTEXT_RELEASE -> pass(link, pdu.getSourceId(), pdu);
            case HANDOVER_CANCEL -> onCancel(link, pdu);
            default -> pass(link, pdu.getTargetId(), pdu);
        }
    }

    /** The UE of the attempt that the message names by either side's id. */
    private @Nullable UeContext ueOf(Link link, Xn.Pdu pdu) {
        return Stream.of(pdu.getSourceId(), pdu.getTargetId())
                .flatMap(id -> Stream.ofNullable(station.attempts.get(id)))
                .filter(attempt -> link.peer().equals(attempt.xnPeer))
                .map(attempt -> attempt.ue)
                .findFirst()
                .orElse(null);
    }

    private static void setUp(Link link, Xn.Pdu pdu) {
        if (link.dialled() && pdu.hasSetupResponse()) {
            link.establish(link.peer());
        } else if (!link.dialled()
                && pdu.hasSetupRequest()
                && link.establish(
                        pdu.getSetupRequest().getGnb(), pdu.getSetupRequest().getCellId())) {
            link.send(
                    Xn.Pdu.newBuilder()
                            .setSetupResponse(Xn.XnSetupResponse.getDefaultInstance())
                            .build(),
                    null);
        }
    }

    /** A source that has had no acknowledgement knows only its own id. */
    private void onCancel(Link link, Xn.Pdu pdu) {
        if (pdu.hasTargetId()) {
            pass(link, pdu.getTargetId(), pdu);
        } else {
            attemptsWith(link).forEach(attempt -> attempt.onXn(pdu));
        }
    }

    private boolean pass(Link link, int id, Xn.Pdu pdu) {
        GnbProcedure attempt = station.attempts.get(id);
        if (attempt == null || !link.peer().equals(attempt.xnPeer)) {
            return false;
        }
        attempt.onXn(pdu);
        return true;
    }

    private List<GnbProcedure> attemptsWith(Link link) {
        List<GnbProcedure> found = new ArrayList<>();
        for (GnbProcedure attempt : station.attempts.values()) {
            if (link.peer().equals(attempt.xnPeer)) {
                found.add(attempt);
            }
        }
        return found;
    }
}
