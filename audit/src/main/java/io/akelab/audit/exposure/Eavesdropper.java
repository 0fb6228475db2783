package io.akelab.audit.exposure;

import static io.akelab.crypto.DerivationLog.NONE;

import com.google.protobuf.ByteString;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.KdfEps;
import io.akelab.crypto.KdfInterworking;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Rat;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Rrc;
import io.akelab.spi.KeyStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives all that follows from the air and from what was compromised. It sees nothing else of a recording, and
 * believes a key only when recorded traffic opens under it, or under a key derived from it.
 */
final class Eavesdropper {
    /** An input this short is found by trying every value. */
    private static final int GUESSED_OCTETS = 3;

    final Knowledge known;

    private final RadioTraffic air;
    private final StandardDerivations derivations;
    /** An opened span remains here until an anchor key explains it, since the keys between the two lead further. */
    private final Set<ProtectedSpan> unexplained = new LinkedHashSet<>();

    private final Map<ProtectedSpan, Key> opened = new HashMap<>();
    /** So that no attempt is made twice. */
    private final Set<List<Object>> tried = new HashSet<>();

    /** A step of a variant's whose inputs are all known, and how they became so. */
    private record Open(VariantSteps.Step step, String how) {}

    /** By their parent key. Trying a step on no other parent than the one that it had saves time, and changes no result. */
    private final Map<Key, List<Open>> openSteps = new HashMap<>();

    private final Set<VariantSteps.Step> closedSteps;

    Eavesdropper(RadioTraffic air, VariantSteps steps, List<ObservedValues> compromised) {
        this.air = air;
        closedSteps = new LinkedHashSet<>(steps.all());
        known = new Knowledge(air.plmn, !closedSteps.isEmpty() || !steps.passedOn.isEmpty());
        derivations = new StandardDerivations(known);
        NasReader nas = new NasReader(known, air.highestNasCount() + StandardDerivations.UNSEEN_COUNTS);
        air.spans.stream().filter(ProtectedSpan::isProtected).forEach(unexplained::add);
        air.clear.forEach(known::learn);
        compromised.forEach(known::learn);
        int before;
        do {
            before = known.size();
            closedSteps.removeIf(this::openIfInputsKnown);
            if (!openSteps.isEmpty()) {
                known.keys(KeyKind.values()).stream()
                        .flatMap(this::byVariants)
                        .toList()
                        .forEach(known::add);
            }
            deriveAnchors();
            List.copyOf(unexplained).forEach(this::attack);
            nas.read();
        } while (known.size() != before);
    }

    /** The cell key of a span; null if it did not open. */
    @Nullable
    Key keyOf(ProtectedSpan span) {
        return opened.get(span);
    }

    /** From CK and IK down to K_AMF and K_ASME. */
    private void deriveAnchors() {

        for (KeyCandidate root : known.keys(KeyKind.CK_IK)) {
            KdfInterworking.UmtsKeys keys = KdfInterworking.UmtsKeys.split(root.key());
            for (ByteString autn : known.autns) {
                byte[] sqnXorAk = autn.substring(0, Sqn.OCTETS).toByteArray();
                for (String network : air.hears(Rat.NR) ? air.networkNames : Set.<String>of()) {
                    Key kAusf = Kdf5g.kAusf(NONE, keys.ck(), keys.ik(), network, sqnXorAk);
                    known.add(root.derive(KeyKind.K_AUSF, kAusf, "with the network's name and the AUTN"));
                    Key primes = EapAkaPrime.ckIkPrime(NONE, keys.ck(), keys.ik(), network, sqnXorAk);
                    known.add(root.derive(KeyKind.CK_IK_PRIME, primes, "with the network's name and the AUTN"));
                }
                if (air.hears(Rat.LTE)) {
                    Key kAsme = KdfEps.kAsme(NONE, keys.ck(), keys.ik(), air.plmn, sqnXorAk);
                    known.add(root.derive(KeyKind.K_ASME, kAsme, "with the PLMN and the AUTN"));
                }
            }
        }
        for (KeyCandidate primes : known.keys(KeyKind.CK_IK_PRIME)) {
            for (Supi supi : known.supis.keySet()) {
                known.add(primes.derive(
                        KeyKind.K_AUSF,
                        EapAkaPrime.derive(NONE, primes.key(), supi.imsi()).kAusf(),
                        "with the SUPI"));
            }
        }
        for (KeyCandidate kAusf : known.keys(KeyKind.K_AUSF)) {
            for (String network : air.networkNames) {
                known.add(kAusf.derive(
                        KeyKind.K_SEAF, Kdf5g.kSeaf(NONE, kAusf.key(), network), "with the network's name"));
            }
        }
        for (KeyCandidate kSeaf : known.keys(KeyKind.K_SEAF)) {
            for (Supi supi : known.supis.keySet()) {
                known.abbas.forEach(abba -> known.add(kSeaf.derive(
                        KeyKind.K_AMF, Kdf5g.kAmf(NONE, kSeaf.key(), supi, abba.toByteArray()), "with the SUPI")));
            }
        }
    }

    private void attack(ProtectedSpan span) {
        List<KeyCandidate> access = known.keys(KeyKind.K_GNB, KeyKind.K_ENB, KeyKind.NH);
        List<KeyCandidate> anchors = known.keys(KeyKind.K_AMF, KeyKind.K_ASME, KeyKind.CK_IK);
        for (KeyCandidate base : span.cell.rat().chainsKeys() ? access : known.keys(KeyKind.CK_IK)) {
            if (!opened.containsKey(span) && firstTry(span, base.key())) {
                tryOn(span, derivations.fromAccessKey(base, span));
            }
        }
        for (KeyCandidate anchor : anchors) {
            for (KeyCandidate sync : access) {
                if (mayStartChain(anchor, sync)
                        && firstTry(span, anchor.key(), sync.key())
                        && tryOn(span, derivations.alongChain(anchor, sync, span))) {
                    unexplained.remove(span);
                    return;
                }
            }
        }
        for (KeyCandidate anchor : anchors) {
            if (firstTry(span, anchor.kind(), anchor.key()) && tryOn(span, derivations.fromAnchor(anchor, span))) {
                unexplained.remove(span);
                return;
            }
        }
    }

    private static boolean mayStartChain(KeyCandidate anchor, KeyCandidate sync) {
        return sync.parent() == null || sync.parent().key().equals(anchor.key());
    }

    /** An attempt in or after UMTS is worth making again once another nonce is known, and any once another variant's step is open. */
    private boolean firstTry(ProtectedSpan span, Object... attempt) {
        boolean needsNonce = span.cell.rat() == Rat.UMTS || span.cameFrom == Rat.UMTS;
        return tried.add(List.of(span, List.of(attempt), needsNonce ? known.umtsNonces() : 0, closedSteps.size()));
    }

    private boolean tryOn(ProtectedSpan span, Stream<KeyCandidate> candidates) {
        Key found = opened.get(span);
        return (openSteps.isEmpty() ? candidates : candidates.flatMap(this::withVariants)).anyMatch(candidate -> {
            TrafficKeys keys = found == null ? span.keysUnder(candidate.key(), known.freshes) : null;
            if (keys != null) {
                open(span, candidate, keys);
            } else if (candidate.key().equals(found)) {
                known.confirm(candidate);
            }
            return keys != null || candidate.key().equals(found);
        });
    }

    private boolean openIfInputsKnown(VariantSteps.Step step) {
        StringJoiner how = new StringJoiner(" and ", "with ", "").setEmptyValue("by a variant's step");
        for (VariantSteps.Input input : step.inputs()) {
            String source = known.sourceOf(input.value());
            if (input.way() == KeyStep.Way.PUBLIC) {
                how.add(input.words());
            } else if (input.value().size() <= GUESSED_OCTETS) {
                how.add(input.words() + ", which has few enough values to try");
            } else if (source != null) {
                how.add(input.words() + ", read in " + source);
            } else {
                return false;
            }
        }
        openSteps.computeIfAbsent(step.parent(), parent -> new ArrayList<>()).add(new Open(step, how.toString()));
        return true;
    }

    /** The standard's key for a cell, and what a variant makes of that or, in its place, of its parent. */
    private Stream<KeyCandidate> withVariants(KeyCandidate key) {
        return Stream.concat(
                Stream.of(key),
                Stream.concat(Stream.of(key), Stream.ofNullable(key.parent())).flatMap(this::byVariants));
    }

    private Stream<KeyCandidate> byVariants(KeyCandidate parent) {
        return openSteps.getOrDefault(parent.key(), List.of()).stream()
                .map(open -> parent.derive(open.step.kind(), open.step.compute(), open.how))
                .flatMap(child -> Stream.concat(Stream.of(child), byVariants(child)));
    }

    private void open(ProtectedSpan span, KeyCandidate cellKey, TrafficKeys keys) {
        opened.put(span, cellKey.key());
        Knowledge.Proof proof = known.confirm(cellKey);
        for (Rrc.Message message : span.read(keys)) {
            proof.messages++;
            known.learn(new ObservedValues(air.plmn, "an opened radio frame of " + span.cell.name()).read(message));
        }
        TrafficKeys userPlane = keys.rat()
                .trafficKeys(NONE, cellKey.key(), KeyType.UP_ENC, keys.nea(), KeyType.UP_INT, keys.nia(), keys.fresh());
        proof.packets += (int) span.packets.stream()
                .filter(packet -> packet.pdu().opensAsData(userPlane, packet.drb()))
                .count();
    }
}
