package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.WireKeys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The target AMF's part of an N2 handover. Nothing of it enters the UE's context until the UE has arrived. */
final class HandoverTarget {
    final UeAssociation ran;

    private final UeContext ue;
    private final NasSecurity security;
    private final NhChain chain;
    private List<Integer> refusedSessions = List.of();

    /** Sends the Handover Request. */
    HandoverTarget(UeContext ue, Link gnb, TargetKeys keys, N2.SourceToTarget container) {
        this.ue = ue;
        security = keys.security();
        ran = new UeAssociation(ue.amf, gnb);
        ran.ue = ue;
        N2.HandoverRequest.Builder request = N2.HandoverRequest.newBuilder()
                .setCapabilities(ue.capabilities)
                .setContainer(container)
                .addAllSessions(ue.sessions.list());
        if (ue.amf.rat.chainsKeys()) {
            request.setNextHop(keys.hop().write())
                    .setNewSecurityContext(keys.startsChain())
                    .setNasContainer(keys.container());
        } else {
            request.setCkIk(WireKeys.write(security.kAmf()));
        }
        ran.send(ran.pdu().setHandoverRequest(request));
        chain = keys.startsChain() ? keys.hop().next(ue) : keys.hop();
    }

    /** The link to the cell, if this AMF has it. */
    static @Nullable Link linkTo(NodeContext node, long cellId) {
        return node.topology()
                .cellWithId(cellId)
                .map(cell -> node.link(cell.name()))
                .orElse(null);
    }

    void relayStatus(N2.UplinkRANStatusTransfer status) {
        ran.send(ran.pdu()
                .setDownlinkStatus(N2.DownlinkRANStatusTransfer.newBuilder().addAllBearers(status.getBearersList())));
    }

    /** Returns the command for the UE. */
    Rrc.RRCReconfiguration onAcknowledge(N2.HandoverRequestAcknowledge acknowledgement) {
        refusedSessions = acknowledgement.getRefusedSessionsList();
        return acknowledgement.getCommand();
    }

    /** The UE has arrived. */
    void commit() {
        ue.takeIntoUse(security);
        ue.chain = chain;
        ue.skippedNh = 0;
        UeAssociation source = ue.attach(ran);
        if (source != null) {
            source.handedOver = ue;
            ue.uplink.onMoved();
        }
        ue.sessions.release(refusedSessions);
    }

    void abandon(Ies.Cause cause, String reason) {
        ran.ue = null;
        ran.release(cause, reason);
    }

    /** The gNB has refused, so it holds nothing to release. */
    void refused() {
        ran.ue = null;
        ran.drop(Ies.Cause.CAUSE_TARGET_NOT_ALLOWED, "the target cell refused the handover");
    }
}
