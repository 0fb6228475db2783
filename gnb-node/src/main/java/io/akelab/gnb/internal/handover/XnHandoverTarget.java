package io.akelab.gnb.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.gnb.internal.context.Bearers;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import io.akelab.runtime.security.WireKeys;

/** The target's side of an Xn handover. It takes the source's K_NG-RAN* as its K_gNB (TS 33.501 6.9.2.3.2). */
public final class XnHandoverTarget extends HandoverTarget {
    private final String source;
    private final int sourceId;

    private XnHandoverTarget(UeContext ue, String source, int sourceId) {
        super(ue, ue.gnb.rat == Rat.NR ? "xn" : "x2");
        this.source = source;
        this.sourceId = sourceId;
    }

    public static void admit(CellState gnb, Link link, Xn.Pdu pdu) {
        Xn.HandoverRequest request = pdu.getHandoverRequest();
        Key key = WireKeys.read(request.getKey());
        Suite suite = gnb.suiteFor(request.getCapabilities());
        Ies.Cause refusal = request.getAmfId() != gnb.amfId
                ? Ies.Cause.CAUSE_UNKNOWN_GUAMI
                : refusal(
                        gnb,
                        link.peer(),
                        key != null && NhChain.isNcc(request.getNcc()),
                        suite,
                        Bearers.sessionsOf(request.getBearersList()));
        if (refusal != null) {
            link.send(failure(pdu.getSourceId(), refusal).build(), gnb.stranger(request.getAmfUeId()));
            return;
        }
        UeContext ue = new UeContext(gnb);
        ue.bindAmfUeId(request.getAmfUeId(), request.getAmfUeIdHigh());
        ue.capabilities = request.getCapabilities();
        ue.claim(Claim.CLAIM_RECEIVED, gnb.rat.cellKeyName(), requireNonNull(key), link.peer());
        XnHandoverTarget procedure = new XnHandoverTarget(ue, link.peer(), pdu.getSourceId());
        procedure.openXn(link.peer());
        VariantArrival variants = gnb.variants.hooks.isEmpty() ? null : new VariantArrival(ue, key, key, request);
        Rrc.RRCReconfiguration.Builder command = procedure.prepare(
                gnb.keys(ue, variants == null ? key : variants.key(), request.getNcc(), requireNonNull(suite)),
                request.getSourceAlgorithms(),
                request.getBearersList());
        if (request.hasToken() && (variants == null || !variants.replaced())) {
            procedure.acceptToken(request.getToken(), request.getSourceAlgorithms());
        }
        if (variants == null) {
            procedure.acknowledge(command);
        } else {
            variants.conclude(command, () -> procedure.acknowledge(command), procedure::refuse);
        }
    }

    private void acknowledge(Rrc.RRCReconfiguration.Builder command) {
        gnb.sendXn(
                source,
                Xn.Pdu.newBuilder()
                        .setSourceId(sourceId)
                        .setTargetId(xnId)
                        .setHandoverAcknowledge(
                                Xn.HandoverRequestAcknowledge.newBuilder().setCommand(command)),
                ue);
    }

    private void refuse(Ies.Cause cause) {
        gnb.sendXn(source, failure(sourceId, cause), ue);
        lose(cause, gnb.cell.name() + " could not prepare the handover: " + Causes.words(cause));
    }

    private static Xn.Pdu.Builder failure(int sourceId, Ies.Cause cause) {
        return Xn.Pdu.newBuilder()
                .setSourceId(sourceId)
                .setPreparationFailure(
                        Xn.HandoverPreparationFailure.newBuilder().setCause(cause));
    }

    @Override
    public void onXn(Xn.Pdu pdu) {
        if (pdu.hasStatusTransfer()) {
            ue.bearers.onStatus(pdu.getStatusTransfer().getBearersList());
        } else if (pdu.hasHandoverCancel() && pdu.getSourceId() == sourceId) {
            lose(Ies.Cause.CAUSE_HANDOVER_CANCELLED, source + " cancelled the handover");
        }
    }

    @Override
    void onArrived() {
        PathSwitch.overXn(this, source, sourceId);
    }

    /** The AMF knows nothing of this context, so it is not asked. */
    @Override
    void lose(Ies.Cause cause, String reason) {
        ue.release(cause, reason);
    }
}
