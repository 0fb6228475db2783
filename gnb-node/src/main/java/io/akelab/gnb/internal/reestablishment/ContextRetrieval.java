package io.akelab.gnb.internal.reestablishment;

import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.HandoverSource;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;

/** Gives a UE's context to the neighbour at which it is re-establishing (TS 38.423 8.2.4). */
public final class ContextRetrieval extends HandoverSource {
    private ContextRetrieval(UeContext ue, Cell target) {
        super(ue, "context_retrieval", target);
    }

    public static void answer(CellState gnb, Link link, Xn.Pdu pdu) {
        Rrc.RRCReestablishmentRequest request = pdu.getRetrieveRequest().getRequest();
        Cell target = gnb.node.topology().cell(link.peer());
        RadioConnection connection = gnb.connections.get(request.getRnti());
        Xn.Pdu.Builder answer = Xn.Pdu.newBuilder().setTargetId(pdu.getTargetId());
        // The token is good once: a second context would use the same key.
        if (connection != null
                && connection.ue.mayReestablish(request, target)
                && connection.ue.canLeave()
                && !(connection.ue.procedure instanceof ContextRetrieval)) {
            new ContextRetrieval(connection.ue, target).start(answer);
        } else {
            answer.setRetrieveFailure(Xn.RetrieveUEContextFailure.newBuilder().setCause(Ies.Cause.CAUSE_UNKNOWN_UE));
            link.send(
                    answer.build(),
                    Subject.of(gnb.node, () -> List.of(Aliases.radio(gnb.cell.name(), request.getRnti()))));
        }
    }

    private void start(Xn.Pdu.Builder answer) {
        take(Ies.Cause.CAUSE_REESTABLISHMENT, "the UE re-established its connection at " + target.name());
        openXn(target.name());
        answer.setSourceId(xnId)
                .setRetrieveResponse(Xn.RetrieveUEContextResponse.newBuilder()
                        .setContext(context(ue.nextKey(target)))
                        .addAllStatus(ue.bearers.status()));
        gnb.sendXn(target.name(), answer, ue);
        letGo(true);
        ue.bearers.onUplinkEnd();
        awaitRelease("UEContextRelease", TimerId.TXN_RELOC_OVERALL);
    }

    @Override
    public void onXn(Xn.Pdu pdu) {
        if (pdu.hasContextRelease()) {
            onContextRelease(pdu.getContextRelease());
        }
    }
}
