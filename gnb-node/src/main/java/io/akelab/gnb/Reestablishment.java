package io.akelab.gnb;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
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
final class Reestablishment extends GnbProcedure {
    private int sourceId;
    private boolean keyed;
    /** Asks the next neighbour that has the PCI; null if there is none. */
    private @Nullable Runnable askAnother;

    private Reestablishment(UeContext ue, String kind) {
        super(ue, "reestablishment");
        kind(kind);
    }

    static void admit(Station station, Link link, long contentionId, Rrc.RRCReestablishmentRequest request) {
        Leg old = request.getPci() == station.cell.pci() ? station.legs.get(request.getRnti()) : null;
        PreparedTarget prepared = station.prepared.get(Ies.ReestablishmentToken.newBuilder()
                .setRnti(request.getRnti())
                .setPci(request.getPci())
                .setShortMacI(request.getShortMacI())
                .build());
        // The request names the last cell by its PCI alone, which cells on other frequencies may share.
        Iterator<String> neighbours = station.node.topology().cellsWithPci(station.rat, request.getPci()).stream()
                .filter(last -> station.cell.reachesOverXn(last) && station.node.link(last.name()) != null)
                .map(Cell::name)
                .iterator();
        if (old != null
                && old.ue.mayReestablish(request, station.cell)
                && !(old.ue.procedure instanceof ContextRetrieval)) {
            new Reestablishment(old.ue, "same_cell").resume(link, contentionId);
        } else if (prepared != null) {
            prepared.onReestablishment(link, contentionId);
        } else if (neighbours.hasNext() && station.refusal() == null) {
            UeContext ue = new UeContext(station);
            ue.moveTo(Leg.accessed(ue, link, contentionId));
            Reestablishment procedure = new Reestablishment(ue, "retrieved");
            procedure.take();
            procedure.retrieve(neighbours, request);
        } else {
            ConnectionSetup.admit(station, link, contentionId);
        }
    }

    private void resume(Link link, long contentionId) {
        take(
                Ies.Cause.CAUSE_REESTABLISHMENT,
                "the UE came back to " + station.cell.name() + " and re-established its connection");
        UeContext.NextKey next = ue.nextKey(station.cell);
        AsKeys keys = station.keys(ue, next.key(), next.ncc(), ue.keys().suite());
        ue.unused = null;
        ue.moveTo(Leg.accessed(ue, link, contentionId));
        ue.bearers.pause();
        secure(keys);
    }

    private void retrieve(Iterator<String> neighbours, Rrc.RRCReestablishmentRequest request) {
        String source = neighbours.next();
        askAnother = neighbours.hasNext() ? () -> retrieve(neighbours, request) : null;
        openXn(source);
        station.sendXn(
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
    void onXn(Xn.Pdu pdu) {
        if (keyed) {
            return;
        }
        if (pdu.hasRetrieveResponse()) {
            sourceId = pdu.getSourceId();
            onContext(pdu.getRetrieveResponse());
        } else if (pdu.hasRetrieveFailure() && askAnother != null) {
            askAnother.run();
        } else if (pdu.hasRetrieveFailure()) {
            startAfresh(pdu.getRetrieveFailure().getCause(), xnPeer + " does not vouch for the UE's shortMAC-I");
        }
    }

    private void onContext(Xn.RetrieveUEContextResponse response) {
        Xn.HandoverRequest context = response.getContext();
        Key key = WireKeys.read(context.getKey());
        Suite suite = Suite.read(context.getSourceAlgorithms());
        if (key == null || suite == null || !NhChain.isNcc(context.getNcc())) {
            startAfresh(Ies.Cause.CAUSE_PROTOCOL_ERROR, "the UE's context is malformed");
            return;
        }
        ue.bindAmfUeId(context.getAmfUeId());
        ue.capabilities = context.getCapabilities();
        ue.claim(Claim.CLAIM_RECEIVED, station.rat.cellKeyName(), key, requireNonNull(xnPeer));
        ue.bearers.expect(context.getBearersList());
        ue.bearers.onStatus(response.getStatusList());
        secure(station.keys(ue, key, context.getNcc(), suite));
    }

    private void secure(AsKeys keys) {
        keyed = true;
        ue.leg().reestablish(keys);
        awaitUe("RRCReestablishmentComplete");
    }

    @Override
    void onRrc(Leg leg, Rrc.Message message) {
        if (!keyed || !message.hasReestablishmentComplete()) {
            return;
        }
        ue.bearers.resume();
        ue.backlog.sessions = ue.bearers.sessions();
        if (xnPeer == null) {
            succeed();
        } else {
            PathSwitch.overXn(this, xnPeer, sourceId);
        }
    }

    @Override
    boolean reachesUe() {
        return false;
    }

    private void startAfresh(Ies.Cause cause, String reason) {
        fail(cause, reason);
        new ConnectionSetup(ue).start();
    }
}
