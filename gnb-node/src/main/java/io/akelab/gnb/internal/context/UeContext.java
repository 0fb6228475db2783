package io.akelab.gnb.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NextHop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a gNB holds for one UE. */
public final class UeContext extends Subject implements Arbiter.Context {

    /** K_NG-RAN*, and the NCC that tells the UE how to derive it. */
    public record NextKey(Key parent, Key key, int ncc, boolean vertical) {}

    private static final String KIND = "gnb-ue";

    public final CellState gnb;
    final int ranUeId;
    public final Bearers bearers = new Bearers(this);
    public final PendingWork pending = new PendingWork(this);
    public final Arbiter arbiter = new Arbiter(this);

    public Ies.Capabilities capabilities = Ies.Capabilities.getDefaultInstance();

    public @Nullable NextHop unused;

    public @Nullable GnbProcedure procedure;

    /** The last K_gNB that the AMF sent for re-keying; using it twice would repeat a keystream. */
    public @Nullable Key lastRekey;

    /** Security is on, and the AMF has the UE at this gNB. */
    public boolean served;

    private final long serial;
    private @Nullable RadioConnection connection;
    private @Nullable UeView view;
    private boolean hasAmfUeId;
    private int amfUeId;

    /** The top 8 bits of an outside AMF's id. */
    private int amfUeIdHigh;

    private boolean released;

    public UeContext(CellState gnb) {
        super(gnb.node);
        this.gnb = gnb;
        serial = node.serial();
        ranUeId = gnb.ids.next(gnb.byRanUeId);
        gnb.byRanUeId.put(ranUeId, this);
        gnb.contexts++;
        node.events().context(this, KIND, serial, false);
    }

    public RadioConnection connection() {
        return requireNonNull(connection);
    }

    public UeView view() {
        if (view == null) {
            view = new UeView(this);
        }
        return view;
    }

    public void moveTo(RadioConnection next) {
        if (connection != null) {
            connection.forget();
        }
        connection = next;
    }

    public AsKeys keys() {
        return connection().keys();
    }

    public boolean released() {
        return released;
    }

    public boolean goesBy(int id) {
        return hasAmfUeId && amfUeId == id;
    }

    public int amfUeId() {
        return amfUeId;
    }

    /** Learns the AMF's id for the UE. False if it already knows another. */
    public boolean bindAmfUeId(int id, int high) {
        if (!hasAmfUeId) {
            renameAtAmf(id, high);
        }
        return amfUeId == id && amfUeIdHigh == high;
    }

    public void renameAtAmf(int id, int high) {
        hasAmfUeId = true;
        amfUeId = id;
        amfUeIdHigh = high;
    }

    public int amfUeIdHigh() {
        return amfUeIdHigh;
    }

    /** NGAP's path switch and handover each list at least one session (TS 38.413 9.2.3). */
    public boolean canLeave() {
        return !gnb.standard || !bearers.isEmpty();
    }

    /** The key for the UE's next cell: vertical if an unused NH is at hand, else horizontal (TS 33.501 6.9.2.3.2). */
    public NextKey nextKey(Cell target) {
        NextHop pair = unused != null && gnb.variants.usesNextHop(this) ? unused : null;
        Key base = pair == null ? keys().kGnb() : pair.nh();
        return new NextKey(
                base,
                gnb.rat.targetKey(this, base, pair != null, target.pci(), target.arfcn()),
                pair == null ? keys().ncc() : pair.ncc(),
                pair != null);
    }

    /** Whether the request comes from the holder of this context's keys (TS 33.501 6.11). */
    public boolean mayReestablish(Rrc.RRCReestablishmentRequest request, Cell at) {
        return served
                && pending.newKey == null
                && gnb.rat.chainsKeys()
                && connection().rnti == request.getRnti()
                && keys().shortMacI(gnb.cell.pci(), at.id(), request.getRnti()) == request.getShortMacI();
    }

    @Override
    public @Nullable Stage stage() {
        return procedure == null ? null : procedure.stage();
    }

    @Override
    public void standAside() {
        requireNonNull(procedure).standAside();
    }

    @Override
    public void abortFor(Newcomer newcomer) {
        requireNonNull(procedure).abort(newcomer.cause(), "another procedure needed the UE, so this one was given up");
    }

    public N2.Pdu.Builder n2() {
        N2.Pdu.Builder pdu = N2.Pdu.newBuilder().setRanUeId(ranUeId);
        if (gnb.standard) {
            pdu.setAmfUeIdHigh(amfUeIdHigh).addAllListedSessions(bearers.sessions());
        }
        return hasAmfUeId ? pdu.setAmfUeId(amfUeId) : pdu;
    }

    public void send(N2.Pdu.Builder pdu) {
        gnb.sendN2(pdu, null, this);
    }

    /** Asks the AMF to release the UE, ending whatever is under way. */
    public void requestRelease(Ies.Cause cause, String reason) {
        if (released || stage() == Stage.CELL_RELEASING) {
            return;
        }
        if (hasAmfUeId) {
            gnb.procedures.requestRelease(this, cause, reason);
        } else {
            release(cause, reason);
        }
    }

    /** Releases the UE here and now, and tells it so. */
    public void release(Ies.Cause cause, String reason) {
        if (released) {
            return;
        }
        boolean reachable = procedure == null || procedure.reachesUe();
        end(cause, reason);
        if (reachable) {
            connection()
                    .send(Rrc.Message.newBuilder()
                            .setRelease(Rrc.RRCRelease.newBuilder().setCause(cause)));
        }
        connection().close();
        node.events().context(this, KIND, serial, true);
    }

    /** The UE is at another cell now. The context lasts until the data on its way here has been passed on. */
    public void leave() {
        served = false;
        gnb.byRanUeId.remove(ranUeId);
        if (bearers.drained()) {
            vanish();
        } else {
            gnb.procedures.forwardData(this);
        }
    }

    /** Ends a context whose UE is elsewhere. */
    public void vanish() {
        if (!released) {
            end(Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER, "the UE has moved to another cell");
            connection().forget();
            gnb.handedOver.add(connection().rnti, connection());
            node.events().context(this, KIND, serial, true);
        }
    }

    private void end(Ies.Cause cause, String reason) {
        released = true;
        served = false;
        gnb.byRanUeId.remove(ranUeId);
        gnb.contexts--;
        arbiter.refuse(
                newcomer -> true,
                cause,
                "the UE left the cell while this procedure waited for another; order it again");
        if (procedure != null) {
            procedure.abort(cause, reason);
        }
        bearers.close();
    }

    @Override
    public List<String> aliases() {
        return aliasesForLater().get();
    }

    @Override
    protected Supplier<List<String>> aliasesForLater() {
        RadioConnection radio = connection;
        Long contentionId = radio == null ? null : radio.contentionId();
        boolean knownToAmf = hasAmfUeId;
        int id = amfUeId;
        return () -> {
            List<String> aliases = new ArrayList<>(3);
            if (radio != null) {
                aliases.add(Aliases.radio(gnb.cell.name(), radio.rnti));
            }
            if (contentionId != null) {
                aliases.add(Aliases.access(contentionId));
            }
            if (knownToAmf) {
                aliases.add(Aliases.n2(gnb.cell.amf(), id));
            }
            return aliases;
        };
    }
}
