package io.akelab.gnb.internal.reestablishment;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.gnb.internal.connection.ConnectionSetup;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.PreparedTarget;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.PathSwitch;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import io.akelab.runtime.security.WireKeys;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** RRC re-establishment (TS 33.501 6.11). A UE whose token no cell vouches for gets a new connection instead. */
public final class Reestablishment extends GnbProcedure {
    private int sourceId;
    private boolean keyed;
    /** Asks the next neighbour that has the PCI; null if there is none. */
    private @Nullable Runnable askAnother;

    private Reestablishment(UeContext ue, String kind) {
        super(ue, "reestablishment");
        kind(kind);
    }

    public static void admit(CellState gnb, Link link, long contentionId, Rrc.RRCReestablishmentRequest request) {
        RadioConnection old = request.getPci() == gnb.cell.pci() ? gnb.connections.get(request.getRnti()) : null;
        PreparedTarget prepared = gnb.prepared.get(Ies.ReestablishmentToken.newBuilder()
                .setRnti(request.getRnti())
                .setPci(request.getPci())
                .setShortMacI(request.getShortMacI())
                .build());
        // The request names the last cell by its PCI alone, which cells on other frequencies may share.
        Iterator<String> neighbours = gnb.node.topology().cellsWithPci(gnb.rat, request.getPci()).stream()
                .filter(last -> gnb.cell.reachesOverXn(last) && gnb.node.link(last.name()) != null)
                .map(Cell::name)
                .iterator();
        if (old != null
                && old.ue.mayReestablish(request, gnb.cell)
                && !(old.ue.procedure instanceof ContextRetrieval)) {
            new Reestablishment(old.ue, "same_cell").resume(link, contentionId);
        } else if (prepared != null) {
            prepared.onReestablishment(link, contentionId);
        } else if (neighbours.hasNext() && gnb.refusal() == null) {
            UeContext ue = new UeContext(gnb);
            ue.moveTo(RadioConnection.accessed(ue, link, contentionId));
            Reestablishment procedure = new Reestablishment(ue, "retrieved");
            procedure.take();
            procedure.retrieve(neighbours, request);
        } else {
            ConnectionSetup.admit(gnb, link, contentionId);
        }
    }

    private void resume(Link link, long contentionId) {
        take(
                Ies.Cause.CAUSE_REESTABLISHMENT,
                "the UE came back to " + gnb.cell.name() + " and re-established its connection");
        UeContext.NextKey next = ue.nextKey(gnb.cell);
        AsKeys keys = gnb.keys(ue, next.key(), next.ncc(), ue.keys().suite());
        ue.unused = null;
        ue.moveTo(RadioConnection.accessed(ue, link, contentionId));
        ue.bearers.pause();
        secure(keys);
    }

    private void retrieve(Iterator<String> neighbours, Rrc.RRCReestablishmentRequest request) {
        String source = neighbours.next();
        askAnother = neighbours.hasNext() ? () -> retrieve(neighbours, request) : null;
        openXn(source);
        gnb.sendXn(
                source,
                Xn.Pdu.newBuilder()
                        .setTargetId(xnId)
                        .setRetrieveRequest(
                                Xn.RetrieveUEContextRequest.newBuilder().setRequest(request)),
                ue);
        await(
                "RetrieveUEContextResponse",
                node.nanos(TimerId.T301) / 2,
                () -> startAfresh(Ies.Cause.CAUSE_NO_ANSWER, source + " did not hand the UE's context over in time"));
    }

    @Override
    public void onXn(Xn.Pdu pdu) {
        if (keyed) {
            return;
        }
        if (pdu.hasRetrieveResponse()) {
            sourceId = pdu.getSourceId();
            onContext(pdu.getRetrieveResponse());
        } else if (pdu.hasRetrieveFailure() && askAnother != null) {
            askAnother.run();
        } else if (pdu.hasRetrieveFailure()) {
            startAfresh(
                    pdu.getRetrieveFailure().getCause(),
                    xnPeer + " has no context of the UE under which its shortMAC-I verifies");
        }
    }

    private void onContext(Xn.RetrieveUEContextResponse response) {
        Xn.HandoverRequest context = response.getContext();
        Key key = WireKeys.read(context.getKey());
        Suite suite = Suite.read(context.getSourceAlgorithms());
        if (key == null || suite == null || !NhChain.isNcc(context.getNcc())) {
            startAfresh(Ies.Cause.CAUSE_PROTOCOL_ERROR, "the context that the old cell handed over is malformed");
            return;
        }
        ue.bindAmfUeId(context.getAmfUeId(), context.getAmfUeIdHigh());
        ue.capabilities = context.getCapabilities();
        ue.claim(Claim.CLAIM_RECEIVED, gnb.rat.cellKeyName(), key, requireNonNull(xnPeer));
        ue.bearers.expect(context.getBearersList());
        ue.bearers.onStatus(response.getStatusList());
        secure(gnb.keys(ue, key, context.getNcc(), suite));
    }

    private void secure(AsKeys keys) {
        keyed = true;
        ue.connection().reestablish(keys);
        awaitUe("RRCReestablishmentComplete");
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        if (!keyed || !message.hasReestablishmentComplete()) {
            return;
        }
        ue.bearers.resume();
        ue.pending.sessions = ue.bearers.sessions();
        if (xnPeer == null) {
            succeed();
        } else {
            PathSwitch.overXn(this, xnPeer, sourceId);
        }
    }

    @Override
    public boolean reachesUe() {
        return false;
    }

    private void startAfresh(Ies.Cause cause, String reason) {
        fail(cause, reason);
        new ConnectionSetup(ue).start();
    }
}
