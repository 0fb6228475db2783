package io.akelab.gnb;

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
final class ContextRetrieval extends Departure {
    private ContextRetrieval(UeContext ue, Cell target) {
        super(ue, "context_retrieval", target);
    }

    static void answer(Station station, Link link, Xn.Pdu pdu) {
        Rrc.RRCReestablishmentRequest request = pdu.getRetrieveRequest().getRequest();
        Cell target = station.node.topology().cell(link.peer());
        Leg leg = station.legs.get(request.getRnti());
        Xn.Pdu.Builder answer = Xn.Pdu.newBuilder().setTargetId(pdu.getTargetId());
        // The token is good once: a second context would use the same key.
        if (leg != null && leg.ue.mayReestablish(request, target) && !(leg.ue.procedure instanceof ContextRetrieval)) {
            new ContextRetrieval(leg.ue, target).start(answer);
        } else {
            answer.setRetrieveFailure(Xn.RetrieveUEContextFailure.newBuilder().setCause(Ies.Cause.CAUSE_UNKNOWN_UE));
            link.send(
                    answer.build(),
                    Subject.of(station.node, () -> List.of(Aliases.radio(station.cell.name(), request.getRnti()))));
        }
    }

    private void start(Xn.Pdu.Builder answer) {
        take(Ies.Cause.CAUSE_REESTABLISHMENT, "the UE re-established its connection at " + target.name());
        openXn(target.name());
        answer.setSourceId(xnId)
                .setRetrieveResponse(Xn.RetrieveUEContextResponse.newBuilder()
                        .setContext(context(ue.nextKey(target)))
                        .addAllStatus(ue.bearers.status()));
        station.sendXn(target.name(), answer, ue);
        letGo(true);
        ue.bearers.onUplinkEnd();
        awaitRelease("UEContextRelease", TimerId.TXN_RELOC_OVERALL);
    }

    @Override
    void onXn(Xn.Pdu pdu) {
        if (pdu.hasContextRelease()) {
            onContextRelease(pdu.getContextRelease());
        }
    }
}
