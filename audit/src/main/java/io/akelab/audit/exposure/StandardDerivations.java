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
 * The keys that the standards' derivations could make for a span. A COUNT or an NCC may have crossed the air ciphered,
 * but it is small, so every value is tried.
 */
final class StandardDerivations {
    /** Preparations that fail use up downlink COUNTs with nothing on the air. */
    static final int UNSEEN_COUNTS = 32;
    /** A UE can follow seven steps at a time; failed handovers may add as many unseen. */
    private static final int NH_STEPS = 16;

    private final Knowledge known;

    StandardDerivations(Knowledge known) {
        this.known = known;
    }

    /** From a cell key or an NH alone: the key itself, and the next hop's. */
    Stream<KeyCandidate> fromAccessKey(KeyCandidate base, ProtectedSpan span) {
        return span.cell.rat().chainsKeys() ? Stream.of(base, forCell(base, span.cell)) : Stream.of(base);
    }

    /** Keys that come from the NH chain, further along it than {@code sync}. */
    Stream<KeyCandidate> alongChain(KeyCandidate anchor, KeyCandidate sync, ProtectedSpan span) {
        CellParameters cell = span.cell;
        if (!cell.rat().chainsKeys() || span.beginsConnection()) {
            return Stream.empty();
        }
        if (anchor.kind() == KeyKind.anchorOf(cell.rat())) {
            return chain(cell.rat(), anchor, sync).map(nh -> forCell(nh, cell));
        }
        if (anchor.kind() == KeyKind.K_ASME && span.cameFrom != Rat.NR) {
            return Stream.concat(Stream.of(sync), chain(Rat.LTE, anchor, sync))
                    .map(nh -> anchor.derive(
                            KeyKind.K_AMF,
                            KdfInterworking.kAmfForHandover(NONE, anchor.key(), nh.key()),
                            "mapped with an NH"))
                    .flatMap(kAmf -> afterNewAnchor(kAmf, cell));
        }
        return Stream.empty();
    }

    /** The key of a new connection, of re-keying within a cell, or of a handover that makes a new anchor key. */
    Stream<KeyCandidate> fromAnchor(KeyCandidate anchor, ProtectedSpan span) {
        CellParameters cell = span.cell;
        int counts = span.signalsBefore + UNSEEN_COUNTS;
        Stream<KeyCandidate> own = Stream.empty();
        if (anchor.kind() == KeyKind.anchorOf(cell.rat()) && cell.rat().chainsKeys()) {
            // Re-keying takes the COUNT of a Security Mode Complete, which may be repeated, or under a kept context.
            own = Stream.concat(
                    afterNewAnchor(anchor, cell),
                    upTo(counts)
                            .map(count -> anchor.derive(
                                    KeyKind.cellKeyOf(cell.rat()),
                                    cell.rat().initialCellKey(NONE, anchor.key(), count),
                                    "with uplink NAS COUNT " + count))
                            .flatMap(key -> span.beginsConnection() ? Stream.of(key) : fromAccessKey(key, span)));
        }
        return span.beginsConnection()
                ? own
                : Stream.concat(own, nextAnchors(anchor, span, counts).flatMap(next -> afterNewAnchor(next, cell)));
    }

    /** What a handover into this span could make of an anchor key, apart from the mapping that needs an NH. */
    private Stream<KeyCandidate> nextAnchors(KeyCandidate anchor, ProtectedSpan span, int counts) {
        Rat rat = span.cell.rat();
        Key old = anchor.key();
        if (anchor.kind() == KeyKind.K_AMF && rat == Rat.NR) {
            return byDownlinkCount(anchor, KeyKind.K_AMF, counts, count -> Kdf5g.kAmfForHandover(NONE, old, count));
        }
        if (anchor.kind() == KeyKind.K_AMF && rat == Rat.LTE && span.cameFrom != Rat.LTE) {
            return byDownlinkCount(
                    anchor, KeyKind.K_ASME, counts, count -> KdfInterworking.kAsmeForHandover(NONE, old, count));
        }
        if (anchor.kind() == KeyKind.K_ASME && rat == Rat.UMTS) {
            return byDownlinkCount(
                    anchor,
                    KeyKind.CK_IK,
                    counts,
                    count -> KdfInterworking.umtsKeysForHandover(NONE, old, count)
                            .joined());
        }
        if (anchor.kind() == KeyKind.CK_IK && rat == Rat.LTE && span.cameFrom == Rat.UMTS) {
            return List.copyOf(known.fromUmts).stream()
                    .map(container -> anchor.derive(KeyKind.K_ASME, container.map(NONE, old), "mapped with NONCE_MME"));
        }
        return Stream.empty();
    }

    /** The first cell key under an anchor key that a handover has made. */
    private static Stream<KeyCandidate> afterNewAnchor(KeyCandidate anchor, CellParameters cell) {
        Rat rat = cell.rat();
        if (!rat.chainsKeys()) {
            return Stream.of(anchor);
        }
        Key first = rat.initialCellKey(NONE, anchor.key(), Kdf5g.HANDOVER_COUNT);
        KeyCandidate initial =
                anchor.derive(rat == Rat.NR ? KeyKind.NH : KeyKind.K_ENB, first, "as a handover's first key");
        // LTE uses it as it is after UMTS, and takes the second NH after 5G.
        return rat == Rat.NR
                ? Stream.of(forCell(initial, cell))
                : Stream.concat(
                        Stream.of(initial),
                        chain(rat, anchor, initial).skip(1).limit(1).map(nh -> forCell(nh, cell)));
    }

    private static Stream<KeyCandidate> chain(Rat rat, KeyCandidate anchor, KeyCandidate sync) {
        return Stream.iterate(
                        sync,
                        nh -> anchor.derive(KeyKind.NH, rat.nh(NONE, anchor.key(), nh.key()), "along the NH chain"))
                .skip(1)
                .limit(NH_STEPS);
    }

    private static Stream<KeyCandidate> byDownlinkCount(
            KeyCandidate anchor, KeyKind kind, int counts, IntFunction<Key> derivation) {
        String how = (kind == anchor.kind() ? "" : "mapped ") + "with downlink NAS COUNT ";
        return upTo(counts).map(count -> anchor.derive(kind, derivation.apply(count), how + count));
    }

    private static Stream<Integer> upTo(int count) {
        return IntStream.rangeClosed(0, count).boxed();
    }

    private static KeyCandidate forCell(KeyCandidate base, CellParameters cell) {
        boolean vertical = base.kind() == KeyKind.NH;
        return base.derive(
                KeyKind.cellKeyOf(cell.rat()),
                cell.rat().targetKey(NONE, base.key(), vertical, cell.pci(), cell.arfcn()),
                (vertical ? "vertically" : "horizontally") + ", with the PCI and ARFCN of " + cell.name());
    }
}
