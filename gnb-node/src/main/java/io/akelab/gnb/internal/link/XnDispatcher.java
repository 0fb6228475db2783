package io.akelab.gnb.internal.link;

import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.XnHandoverSource;
import io.akelab.gnb.internal.handover.XnHandoverTarget;
import io.akelab.gnb.internal.reestablishment.ContextRetrieval;
import io.akelab.proto.Xn;
import io.akelab.runtime.node.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the messages of the Xn links. */
public final class XnDispatcher {
    private final CellState gnb;

    public XnDispatcher(CellState gnb) {
        this.gnb = gnb;
    }

    public void onConnected(Link link) {
        if (link.dialled()) {
            link.send(
                    Xn.Pdu.newBuilder()
                            .setSetupRequest(Xn.XnSetupRequest.newBuilder()
                                    .setGnb(gnb.cell.name())
                                    .setCellId(gnb.cell.id()))
                            .build(),
                    null);
        }
    }

    public void onLinkDown(Link link) {
        attemptsWith(link).forEach(GnbProcedure::onXnDown);
    }

    public void onPdu(Link link, Xn.Pdu pdu) {
        if (!link.isUp()) {
            setUp(link, pdu);
            return;
        }
        if (!gnb.variants.hooks.isEmpty() && gnb.variants.takes(ueOf(link, pdu), link.peer(), pdu)) {
            return;
        }
        switch (pdu.getMessageCase()) {
            case HANDOVER_REQUEST -> XnHandoverTarget.admit(gnb, link, pdu);
            case RETRIEVE_REQUEST -> ContextRetrieval.answer(gnb, link, pdu);
            case FORWARDED_DATA -> gnb.onDownlink(pdu.getForwardedData().getPdu(), true);
            case HANDOVER_ACKNOWLEDGE -> {
                if (!pass(link, pdu.getSourceId(), pdu)) {
                    XnHandoverSource.cancelStray(gnb, link.peer(), pdu);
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
                .flatMap(id -> Stream.ofNullable(gnb.attempts.get(id)))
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
        GnbProcedure attempt = gnb.attempts.get(id);
        if (attempt == null || !link.peer().equals(attempt.xnPeer)) {
            return false;
        }
        attempt.onXn(pdu);
        return true;
    }

    private List<GnbProcedure> attemptsWith(Link link) {
        List<GnbProcedure> found = new ArrayList<>();
        for (GnbProcedure attempt : gnb.attempts.values()) {
            if (link.peer().equals(attempt.xnPeer)) {
                found.add(attempt);
            }
        }
        return found;
    }
}
