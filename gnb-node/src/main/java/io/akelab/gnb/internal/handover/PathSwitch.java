package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.userplane.DataTakeover;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NextHop;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Tells the AMF that the UE is here, takes the next NH, and releases the source (TS 38.413 8.4.4). */
public final class PathSwitch extends GnbProcedure {
    /** Takes the message, and this gNB's id for the attempt on Xn. */
    private final ObjIntConsumer<Xn.UEContextRelease> releaseSource;

    PathSwitch(UeContext ue, ObjIntConsumer<Xn.UEContextRelease> releaseSource) {
        super(ue, "path_switch");
        this.releaseSource = releaseSource;
    }

    /** For a UE whose context has come over Xn. */
    public static void overXn(GnbProcedure arrival, String source, int sourceId) {
        ObjIntConsumer<Xn.UEContextRelease> release = (message, targetId) -> arrival.gnb.sendXn(
                source,
                Xn.Pdu.newBuilder().setSourceId(sourceId).setTargetId(targetId).setContextRelease(message),
                arrival.ue);
        new PathSwitch(arrival.ue, release).start(arrival, N2.PathSwitchRequest.newBuilder());
    }

    public void start(GnbProcedure arrival, N2.PathSwitchRequest.Builder request) {
        ue.send(ue.n2()
                .setPathSwitchRequest(
                        request.setCapabilities(ue.capabilities).addAllRefusedSessions(ue.bearers.refused())));
        takeXnOver(arrival);
        await(
                "PathSwitchRequestAcknowledge",
                TimerId.BACKHAUL_ANSWER,
                () -> giveUp(Ies.Cause.CAUSE_PATH_SWITCH_FAILURE, "the core did not answer the Path Switch Request"));
    }

    @Override
    public boolean onN2(N2.Pdu pdu) {
        if (pdu.hasPathSwitchAcknowledge()) {
            onAcknowledge(pdu.getPathSwitchAcknowledge());
        } else if (pdu.hasPathSwitchFailure()) {
            ue.release(
                    Ies.Cause.CAUSE_PATH_SWITCH_FAILURE,
                    "the core refused the path switch: "
                            + Causes.words(pdu.getPathSwitchFailure().getCause()));
        } else {
            return false;
        }
        return true;
    }

    /** The core may have moved the UE's association here already, so nobody else would release the source. */
    @Override
    public void abort(Ies.Cause cause, String reason) {
        fail(cause, reason);
        releaseSource.accept(
                Xn.UEContextRelease.newBuilder().setFailure(Causes.known(cause)).build(), xnId);
    }

    private void onAcknowledge(N2.PathSwitchRequestAcknowledge acknowledgement) {
        releaseSource.accept(Xn.UEContextRelease.getDefaultInstance(), xnId);
        NextHop pair = NextHop.read(acknowledgement.getNextHop());
        if (pair != null && acknowledgement.getNewSecurityContext()) {
            ue.pending.newKey = pair.nh();
            ue.claim(Claim.CLAIM_RECEIVED, gnb.rat.cellKeyName(), pair.nh(), gnb.cell.amf());
        } else {
            ue.unused = pair != null && gnb.variants.keepsNextHop(ue, pair.ncc()) ? pair : null;
        }
        if (ue.unused != null) {
            ue.claim(Claim.CLAIM_RECEIVED, "nh", ue.unused.nh(), gnb.cell.amf());
        }
        if (acknowledgement.hasCapabilities()) {
            ue.capabilities = acknowledgement.getCapabilities();
        }
        ue.pending.require(
                gnb.standard
                        ? ue.bearers.sessions(acknowledgement.getSessionsList(), true)
                        : acknowledgement.getSessionsList());
        List<Integer> refused = gnb.refused(acknowledgement.getSessionsList());
        if (!refused.isEmpty()) {
            ue.send(ue.n2()
                    .setSessionNotify(N2.PDUSessionResourceNotify.newBuilder().addAllRefusedSessions(refused)));
        }
        ue.served = true;
        if (ue.bearers.awaitsSource()) {
            new DataTakeover(ue).follow(this);
        } else {
            succeed();
        }
    }
}
