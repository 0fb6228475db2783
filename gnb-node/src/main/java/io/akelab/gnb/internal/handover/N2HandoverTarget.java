package io.akelab.gnb.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NextHop;
import io.akelab.runtime.security.Suite;
import java.util.ArrayList;
import java.util.List;

/** The target's side of an N2 handover. It derives its own key from the AMF's NH (TS 33.501 6.9.2.3.3). */
public final class N2HandoverTarget extends HandoverTarget {
    private N2HandoverTarget(UeContext ue) {
        super(ue, ue.gnb.rat == Rat.NR ? "n2" : ue.gnb.rat == Rat.LTE ? "s1" : "iu");
    }

    public static void admit(CellState gnb, N2.Pdu pdu) {
        N2.HandoverRequest request = pdu.getHandoverRequest();
        NextHop pair = gnb.rat.chainsKeys() ? NextHop.read(request.getNextHop()) : NextHop.read(request.getCkIk(), 0);
        Suite suite = gnb.suiteFor(request.getCapabilities());
        Ies.Cause refusal = refusal(gnb, gnb.cell.amf(), pair != null, suite, request.getSessionsList());
        if (refusal != null) {
            gnb.sendN2(
                    N2.Pdu.newBuilder()
                            .setAmfUeId(pdu.getAmfUeId())
                            .setAmfUeIdHigh(pdu.getAmfUeIdHigh())
                            .setHandoverFailure(N2.HandoverFailure.newBuilder().setCause(refusal)),
                    null,
                    gnb.stranger(pdu.getAmfUeId()));
            return;
        }
        UeContext ue = new UeContext(gnb);
        ue.bindAmfUeId(pdu.getAmfUeId(), pdu.getAmfUeIdHigh());
        ue.capabilities = request.getCapabilities();
        ue.claim(
                Claim.CLAIM_RECEIVED,
                gnb.rat.chainsKeys() ? "nh" : "ck_ik",
                requireNonNull(pair).nh(),
                gnb.cell.amf());
        N2HandoverTarget procedure = new N2HandoverTarget(ue);
        boolean restarts = request.getNewSecurityContext() || !gnb.rat.chainsKeys();
        Key key = restarts ? gnb.restartedKey(ue, pair.nh(), true) : gnb.keyFrom(ue, pair.nh());
        VariantArrival variants =
                restarts || gnb.variants.hooks.isEmpty() ? null : new VariantArrival(ue, pair.nh(), key, request);
        AsKeys keys = gnb.keys(ue, variants == null ? key : variants.key(), pair.ncc(), requireNonNull(suite));
        Rrc.RRCReconfiguration.Builder command =
                procedure.prepare(keys, request.getContainer().getSourceAlgorithms(), bearers(request));
        if (request.getNewSecurityContext()) {
            command.getMasterKeyUpdateBuilder().setKeySetChange(true).setNasContainer(request.getNasContainer());
        }
        ue.pending.require(request.getSessionsList());
        if (request.getContainer().hasToken()
                && !request.getNewSecurityContext()
                && (variants == null || !variants.replaced())) {
            procedure.acceptToken(
                    request.getContainer().getToken(), request.getContainer().getSourceAlgorithms());
        }
        if (variants == null) {
            procedure.acknowledge(command, request);
        } else {
            variants.conclude(command, () -> procedure.acknowledge(command, request), procedure::refuse);
        }
    }

    private void acknowledge(Rrc.RRCReconfiguration.Builder command, N2.HandoverRequest request) {
        ue.send(ue.n2()
                .setHandoverAcknowledge(N2.HandoverRequestAcknowledge.newBuilder()
                        .setCommand(command)
                        .addAllRefusedSessions(gnb.refused(request.getSessionsList()))));
    }

    private void refuse(Ies.Cause cause) {
        ue.send(ue.n2().setHandoverFailure(N2.HandoverFailure.newBuilder().setCause(cause)));
        ue.release(cause, gnb.cell.name() + " could not prepare the handover: " + Causes.words(cause));
    }

    /** The core lists the sessions, and the source says which bearer carries each. */
    private static List<Ies.Bearer> bearers(N2.HandoverRequest request) {
        List<Ies.Bearer> bearers = new ArrayList<>();
        for (Ies.Session session : request.getSessionsList()) {
            for (Rrc.Drb drb : request.getContainer().getDrbsList()) {
                if (drb.getSessionId() == session.getId()) {
                    bearers.add(Ies.Bearer.newBuilder()
                            .setDrb(drb.getDrb())
                            .setSession(session)
                            .build());
                }
            }
        }
        return bearers;
    }

    @Override
    void onArrived() {
        ue.send(ue.n2().setHandoverNotify(N2.HandoverNotify.getDefaultInstance()));
        ue.served = true;
        succeed();
    }

    @Override
    void lose(Ies.Cause cause, String reason) {
        giveUp(cause, reason);
    }
}
