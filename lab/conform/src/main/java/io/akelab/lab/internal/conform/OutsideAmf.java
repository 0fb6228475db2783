package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.crypto.Usim;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.local.PortBlocks;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Somebody else's AMF under test. The tester is two of its gNBs, and a UE with the USIM of the lab's first subscriber. */
final class OutsideAmf implements AutoCloseable {
    final Topology topology;
    final SubscriberSpec subscriber;
    final Usim usim;
    final NasCodec nas;
    final SecureRandom random = new SecureRandom();

    /** How long an answer may take, and how long a silence shows that none is coming. */
    final Duration patience;

    final Duration silence;
    final OutsideGnb gnb;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final List<HomeKeySpec> homeKeys;
    private @Nullable OutsideGnb neighbour;
    private int lastId;

    OutsideAmf(LabSpec lab, String amf) {
        Topology whole = Topology.of(lab);
        subscriber = Subscriptions.of(lab, whole).get(0);
        homeKeys = Subscriptions.homeKeys(lab);
        Admin.Sim sim = Sims.make(subscriber, List.of());
        usim = new Usim(Key.of(sim.getK().toByteArray()), Key.of(sim.getOpc().toByteArray()), sim.getSqn());
        nas = new NasCodec(false, whole.plmn(), whole.n2().sst(), whole.n2().sd());
        patience = whole.timer(TimerId.BACKHAUL_ANSWER);
        silence = whole.timer(TimerId.REORDERING);
        try {
            PortBlocks ports = new PortBlocks(false);
            parts.push(ports);
            topology = Topology.of(ports.assign(reduced(lab, whole, amf)));
            gnb = open(CaseLab.GNB);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Two cells like the lab's first of this AMF. */
    private static LabSpec reduced(LabSpec lab, Topology whole, String amf) {
        Cell model = whole.cells().values().stream()
                .filter(cell -> cell.amf().equals(amf))
                .findFirst()
                .orElseThrow();
        CellSpec.Builder cell = CellSpec.newBuilder()
                .setAmf(amf)
                .setTac(model.tac())
                .setPlmn(PlmnSpec.newBuilder()
                        .setMcc(model.plmn().mcc())
                        .setMnc(model.plmn().mnc()));
        return LabSpec.newBuilder()
                .setPlmn(lab.getPlmn())
                .putAllTimers(lab.getTimersMap())
                .setN2(lab.getN2().toBuilder()
                        .clearConnect()
                        .putConnect(amf, lab.getN2().getConnectOrThrow(amf)))
                .addCells(cell.clone().setName(CaseLab.GNB))
                .addCells(cell.clone().setName(CaseLab.NEIGHBOUR))
                .build();
    }

    OutsideGnb neighbour() {
        if (neighbour == null) {
            neighbour = open(CaseLab.NEIGHBOUR);
        }
        return neighbour;
    }

    int newRanUeId() {
        return ++lastId;
    }

    Supi supi() {
        return Supi.parse(subscriber.getSupi());
    }

    String networkName() {
        return topology.cell(CaseLab.GNB).plmn().servingNetworkName();
    }

    Ies.Suci suci() {
        SuciScheme scheme = Subscriptions.scheme(subscriber.getSuci());
        List<Admin.HomeKey> known = homeKeys.stream()
                .filter(key -> Subscriptions.scheme(key.getSuci()) == scheme)
                .map(key -> Admin.HomeKey.newBuilder()
                        .setScheme(scheme.id())
                        .setId(key.getId())
                        .setPublicKey(ByteString.copyFrom(Ecies.publicKey(scheme, Key.fromHex(key.getPrivateKey()))))
                        .build())
                .toList();
        Admin.HomeKey key = Sims.make(
                        subscriber,
                        known.isEmpty() && scheme != SuciScheme.NULL_SCHEME
                                ? List.of(Admin.HomeKey.newBuilder()
                                        .setScheme(scheme.id())
                                        .setId(scheme.id())
                                        .build())
                                : known)
                .getHomeKey();
        Key ephemeral = Key.of(scheme == SuciScheme.NULL_SCHEME ? new byte[32] : Ecies.newPrivateKey(scheme, random));
        Plmn home = topology.plmn();
        return Ies.Suci.newBuilder()
                .setPlmn(ByteString.copyFrom(home.toBytes()))
                .setRoutingIndicator(key.getRoutingIndicator().isEmpty() ? "0" : key.getRoutingIndicator())
                .setScheme(scheme.id())
                .setHomeKeyId(key.getId())
                .setSchemeOutput(ByteString.copyFrom(Ecies.conceal(
                        scheme, supi().msin(home), key.getPublicKey().toByteArray(), ephemeral)))
                .build();
    }

    private OutsideGnb open(String cell) {
        OutsideGnb opened = new OutsideGnb(topology, topology.cell(cell));
        parts.push(opened);
        return opened;
    }

    @Override
    public void close() {
        CaseLab.close(parts);
    }
}
