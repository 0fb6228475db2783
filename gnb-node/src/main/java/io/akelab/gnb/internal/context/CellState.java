package io.akelab.gnb.internal.context;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Algorithms;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.internal.collision.RecentlyLeft;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Ids;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.Suite;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the parts of a gNB share: its cell, and the tables that find a UE by each of its identifiers. */
public final class CellState {
    public final NodeContext node;
    public final Cell cell;
    public final Rat rat;
    public final CellVariants variants;
    final Procedures procedures;
    public final int amfId;

    /** Whether its N2 link carries NGAP. */
    public final boolean standard;

    public final Ids ids;

    public final IntObjectMap<RadioConnection> connections = new IntObjectHashMap<>();
    public final IntObjectMap<UeContext> byRanUeId = new IntObjectHashMap<>();

    /** By this gNB's id for the attempt on Xn. */
    public final IntObjectMap<GnbProcedure> attempts = new IntObjectHashMap<>();

    /** By TEID: the tunnels that the UPF sends to, and those to which a source cell forwards. */
    final IntObjectMap<Tunnel> serving = new IntObjectHashMap<>();

    final IntObjectMap<Tunnel> incoming = new IntObjectHashMap<>();

    /** The handovers that a re-establishment may complete. */
    public final Map<Ies.ReestablishmentToken, PreparedTarget> prepared = new HashMap<>();

    public final RecentlyLeft<RadioConnection> handedOver;

    public int contexts;

    private final Algorithms algorithms;
    /** Empty if the cell admits every data network. */
    private final List<String> dnns;

    public CellState(NodeContext node, Procedures procedures) {
        this.procedures = procedures;
        this.node = node;
        cell = node.topology().cell(node.name());
        rat = cell.rat();

        amfId = node.topology().amfId(cell.amf());
        standard = node.topology().n2().cellsAreStandard();
        ids = new Ids(node.random());
        algorithms = node.topology().algorithms(cell.name());
        dnns = node.topology().admittedDnns(cell.name());
        handedOver = new RecentlyLeft<>(node);
        variants = new CellVariants(this);
    }

    /** Null if the UE supports none of this cell's algorithms. Outside NR the cell also serves emergency sessions. */
    public @Nullable Suite suiteFor(Ies.Capabilities capabilities) {
        return rat != Rat.NR && capabilities.equals(Suite.ONLY_NULL)
                ? Suite.NULL
                : Suite.choose(algorithms, capabilities);
    }

    public List<Ies.Session> admitted(List<Ies.Session> sessions) {
        return dnns.isEmpty()
                ? sessions
                : sessions.stream().filter(this::admits).toList();
    }

    /** The ids of the sessions that the cell does not admit. */
    public List<Integer> refused(List<Ies.Session> sessions) {
        return dnns.isEmpty()
                ? List.of()
                : sessions.stream()
                        .filter(session -> !admits(session))
                        .map(Ies.Session::getId)
                        .toList();
    }

    private boolean admits(Ies.Session session) {
        return dnns.stream().anyMatch(session.getDnn()::equalsIgnoreCase);
    }

    /** Why the cell cannot take one more UE, or null if it can. */
    public Ies.@Nullable Cause refusal() {
        if (node.link(cell.amf()) == null) {
            return Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE;
        }
        return byRanUeId.size() >= cell.capacity() ? Ies.Cause.CAUSE_NO_RADIO_RESOURCES : null;
    }

    /** This cell's key from an NH. */
    public Key keyFrom(DerivationLog log, Key nh) {
        return rat.targetKey(log, nh, true, cell.pci(), cell.arfcn());
    }

    /** This cell's key from the initial key of a new chain. */
    public Key restartedKey(DerivationLog log, Key initial, boolean sentAsNh) {
        return rat.restartedKey(log, initial, sentAsNh, cell.pci(), cell.arfcn());
    }

    public AsKeys keys(DerivationLog log, Key key, int ncc, Suite suite) {
        return new AsKeys(
                log, rat, key, ncc, suite, rat == Rat.UMTS ? node.random().nextInt() : 0);
    }

    /** Stands for a UE that has no context here, so that events about it can still be traced to it. */
    public Subject stranger(int amfUeId) {
        return Subject.of(node, () -> List.of(Aliases.n2(cell.amf(), amfUeId)));
    }

    public void sendN2(N2.Pdu.Builder pdu, @Nullable CarriedNas nas, @Nullable Subject about) {
        Link link = node.link(cell.amf());
        if (link != null) {
            variants.onSend(about, pdu);
            link.send(pdu.build(), nas, about);
        }
    }

    public void sendXn(String peer, Xn.Pdu.Builder pdu, Subject about) {
        Link link = node.link(peer);
        if (link != null) {
            variants.onSend(about, pdu);
            link.send(pdu.build(), about);
        }
    }

    public void onDownlink(N3.Pdu pdu, boolean forwarded) {
        Tunnel tunnel = (forwarded ? incoming : serving).get(pdu.getTeid());
        if (tunnel != null) {
            tunnel.onDownlink(pdu, forwarded);
        }
    }

    /** A copy, so that the caller may release them. */
    public List<UeContext> ues() {
        return new ArrayList<>(byRanUeId.values());
    }
}
