package io.akelab.audit.exposure;

import static io.akelab.crypto.DerivationLog.NONE;

import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.KdfInterworking;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The keys that the standards' derivations could make for a stay. A COUNT or an NCC may have crossed the air ciphered,
 * but it is small, so every value is tried.
 */
final class Guesses {
    /** Preparations that fail use up downlink COUNTs with nothing on the air. */
    static final int UNSEEN_COUNTS = 32;
    /** A UE can follow seven steps at a time; failed handovers may add as many unseen. */
    private static final int NH_STEPS = 16;

    private final Knowledge known;

    Guesses(Knowledge known) {
        this.known = known;
    }

    /** From a cell key or an NH alone: the key itself, and the next hop's. */
    Stream<Lead> fromAccessKey(Lead base, Stay stay) {
        return stay.cell.rat().chainsKeys() ? Stream.of(base, forCell(base, stay.cell)) : Stream.of(base);
    }

    /** Keys that come from the NH chain, further along it than {@code sync}. */
    Stream<Lead> alongChain(Lead anchor, Lead sync, Stay stay) {
        Site cell = stay.cell;
        if (!cell.rat().chainsKeys() || stay.beginsConnection()) {
            return Stream.empty();
        }
        if (anchor.kind() == Kind.anchorOf(cell.rat())) {
            return chain(cell.rat(), anchor, sync).map(nh -> forCell(nh, cell));
        }
        if (anchor.kind() == Kind.K_ASME && stay.cameFrom != Rat.NR) {
            return Stream.concat(Stream.of(sync), chain(Rat.LTE, anchor, sync))
                    .map(nh -> anchor.derive(
                            Kind.K_AMF,
                            KdfInterworking.kAmfForHandover(NONE, anchor.key(), nh.key()),
                            "mapped with an NH"))
                    .flatMap(kAmf -> afterNewAnchor(kAmf, cell));
        }
        return Stream.empty();
    }

    /** The key of a new connection, of re-keying within a cell, or of a handover that makes a new anchor key. */
    Stream<Lead> fromAnchor(Lead anchor, Stay stay) {
        Site cell = stay.cell;
        int counts = stay.signalsBefore + UNSEEN_COUNTS;
        Stream<Lead> own = Stream.empty();
        if (anchor.kind() == Kind.anchorOf(cell.rat()) && cell.rat().chainsKeys()) {
            // Re-keying takes the COUNT of a Security Mode Complete, which may be repeated, or under a kept context.
            own = Stream.concat(
                    afterNewAnchor(anchor, cell),
                    upTo(counts)
                            .map(count -> anchor.derive(
                                    Kind.cellKeyOf(cell.rat()),
                                    cell.rat().initialCellKey(NONE, anchor.key(), count),
                                    "with uplink NAS COUNT " + count))
                            .flatMap(key -> stay.beginsConnection() ? Stream.of(key) : fromAccessKey(key, stay)));
        }
        return stay.beginsConnection()
                ? own
                : Stream.concat(own, nextAnchors(anchor, stay, counts).flatMap(next -> afterNewAnchor(next, cell)));
    }

    /** What a handover into this stay could make of an anchor key, apart from the mapping that needs an NH. */
    private Stream<Lead> nextAnchors(Lead anchor, Stay stay, int counts) {
        Rat rat = stay.cell.rat();
        Key old = anchor.key();
        if (anchor.kind() == Kind.K_AMF && rat == Rat.NR) {
            return byDownlinkCount(anchor, Kind.K_AMF, counts, count -> Kdf5g.kAmfForHandover(NONE, old, count));
        }
        if (anchor.kind() == Kind.K_AMF && rat == Rat.LTE && stay.cameFrom != Rat.LTE) {
            return byDownlinkCount(
                    anchor, Kind.K_ASME, counts, count -> KdfInterworking.kAsmeForHandover(NONE, old, count));
        }
        if (anchor.kind() == Kind.K_ASME && rat == Rat.UMTS) {
            return byDownlinkCount(
                    anchor,
                    Kind.CK_IK,
                    counts,
                    count -> KdfInterworking.umtsKeysForHandover(NONE, old, count)
                            .joined());
        }
        if (anchor.kind() == Kind.CK_IK && rat == Rat.LTE && stay.cameFrom == Rat.UMTS) {
            return List.copyOf(known.fromUmts).stream()
                    .map(container -> anchor.derive(Kind.K_ASME, container.map(NONE, old), "mapped with NONCE_MME"));
        }
        return Stream.empty();
    }

    /** The first cell key under an anchor key that a handover has made. */
    private static Stream<Lead> afterNewAnchor(Lead anchor, Site cell) {
        Rat rat = cell.rat();
        if (!rat.chainsKeys()) {
            return Stream.of(anchor);
        }
        Key first = rat.initialCellKey(NONE, anchor.key(), Kdf5g.HANDOVER_COUNT);
        Lead initial = anchor.derive(rat == Rat.NR ? Kind.NH : Kind.K_ENB, first, "as a handover's first key");
        // LTE uses it as it is after UMTS, and takes the second NH after 5G.
        return rat == Rat.NR
                ? Stream.of(forCell(initial, cell))
                : Stream.concat(
                        Stream.of(initial),
                        chain(rat, anchor, initial).skip(1).limit(1).map(nh -> forCell(nh, cell)));
    }

    private static Stream<Lead> chain(Rat rat, Lead anchor, Lead sync) {
        return Stream.iterate(
                        sync, nh -> anchor.derive(Kind.NH, rat.nh(NONE, anchor.key(), nh.key()), "along the NH chain"))
                .skip(1)
                .limit(NH_STEPS);
    }

    private static Stream<Lead> byDownlinkCount(Lead anchor, Kind kind, int counts, IntFunction<Key> derivation) {
        String how = (kind == anchor.kind() ? "" : "mapped ") + "with downlink NAS COUNT ";
        return upTo(counts).map(count -> anchor.derive(kind, derivation.apply(count), how + count));
    }

    private static Stream<Integer> upTo(int count) {
        return IntStream.rangeClosed(0, count).boxed();
    }

    private static Lead forCell(Lead base, Site cell) {
        boolean vertical = base.kind() == Kind.NH;
        return base.derive(
                Kind.cellKeyOf(cell.rat()),
                cell.rat().targetKey(NONE, base.key(), vertical, cell.pci(), cell.arfcn()),
                (vertical ? "vertically" : "horizontally") + ", with the PCI and ARFCN of " + cell.name());
    }
}
