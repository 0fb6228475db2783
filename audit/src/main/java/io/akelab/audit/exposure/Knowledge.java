package io.akelab.audit.exposure;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Direction;
import io.akelab.crypto.FromUmtsContainer;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Supi;
import io.akelab.crypto.TrafficKeys;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Nas;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that an eavesdropper has read or derived so far. It only grows. */
final class Knowledge {
    /** A key that traffic has confirmed, and how much opened under it. */
    static final class Proof {
        final KeyCandidate lead;
        int messages;
        int packets;

        private Proof(KeyCandidate lead) {
            this.lead = lead;
        }
    }

    /** With where each was first read. */
    final Map<Supi, String> supis = new LinkedHashMap<>();

    final Set<ByteString> autns = new LinkedHashSet<>();
    final Set<ByteString> abbas = new LinkedHashSet<>();
    final Set<Integer> freshes = new LinkedHashSet<>();
    /** Each has a NONCE_MME. */
    final Set<FromUmtsContainer> fromUmts = new LinkedHashSet<>();
    /** Protected NAS PDUs that no key has opened yet. */
    final Set<ByteString> sealedNas = new LinkedHashSet<>();

    private final Plmn plmn;
    private final Map<Key, KeyCandidate> leads = new LinkedHashMap<>();
    private final Map<Key, Proof> proofs = new LinkedHashMap<>();
    private final Set<ByteString> nasSeen = new HashSet<>();

    /** The fields of octets that have been read, a character for each octet, with where each was first read. */
    private final Map<String, String> octets = new LinkedHashMap<>();

    private final boolean keepsOctets;

    Knowledge(Plmn plmn, boolean keepsOctets) {
        this.keepsOctets = keepsOctets;
        this.plmn = plmn;
        // The only value that the standard defines so far (TS 33.501 A.7.1).
        abbas.add(ByteString.copyFrom(new byte[2]));
    }

    int size() {
        return leads.size()
                + proofs.size()
                + supis.size()
                + autns.size()
                + abbas.size()
                + nasSeen.size()
                + octets.size()
                + umtsNonces();
    }

    int umtsNonces() {
        return freshes.size() + fromUmts.size();
    }

    void learn(ObservedValues observed) {
        observed.keys.forEach(this::add);
        if (keepsOctets) {
            observed.octets.forEach(
                    value -> octets.putIfAbsent(value.toString(StandardCharsets.ISO_8859_1), observed.source));
        }
        observed.supis.forEach(supi -> supis.putIfAbsent(supi, observed.source));
        observed.autns.stream().filter(autn -> autn.size() == Aka.AUTN_OCTETS).forEach(autns::add);
        observed.abbas.stream()
                .filter(abba -> abba.size() >= 2 && abba.size() <= 255)
                .forEach(abbas::add);
        freshes.addAll(observed.freshes);
        observed.containers.forEach(
                octets -> FromUmtsContainer.parse(octets.toByteArray()).ifPresent(fromUmts::add));
        observed.nasPdus.stream().filter(nasSeen::add).forEach(this::peekNas);
    }

    /** Where a field was read that is this value or has it inside; null if none was. */
    @Nullable
    String sourceOf(ByteString value) {
        String wanted = value.toString(StandardCharsets.ISO_8859_1);
        return octets.entrySet().stream()
                .filter(field -> field.getKey().contains(wanted))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    void learnNas(byte[] plain, String source) {
        learnNas(NasCodec.readEither(plain), source);
    }

    private void learnNas(Nas.@Nullable Message message, String source) {
        if (message != null) {
            learn(new ObservedValues(plmn, source).read(message));
        }
    }

    void add(KeyCandidate lead) {
        leads.putIfAbsent(lead.key(), lead);
    }

    /** The latest first, as they are the likeliest to open something new. */
    List<KeyCandidate> keys(KeyKind... kinds) {
        List<KeyKind> wanted = List.of(kinds);
        List<KeyCandidate> found = new ArrayList<>(leads.values());
        found.removeIf(lead -> !wanted.contains(lead.kind()));
        Collections.reverse(found);
        return found;
    }

    /** A key that opens traffic also confirms each key that it was derived from. */
    Proof confirm(KeyCandidate lead) {
        if (lead.parent() != null) {
            confirm(lead.parent());
        }
        add(lead);
        return proofs.computeIfAbsent(lead.key(), key -> new Proof(requireNonNull(leads.get(key))));
    }

    /** By fingerprint. */
    Map<String, Proof> proofs() {
        Map<String, Proof> byFingerprint = new HashMap<>();
        proofs.forEach((key, proof) -> byFingerprint.put(key.fingerprint(), proof));
        return byFingerprint;
    }

    private void peekNas(ByteString pdu) {
        byte[] octets = pdu.toByteArray();
        int type = NasPdu.headerType(octets);
        if (type > NasPdu.PLAIN) {
            sealedNas.add(pdu);
        }
        if (type == NasPdu.PLAIN || type == NasPdu.INTEGRITY || type == NasPdu.INTEGRITY_NEW_CONTEXT) {
            learnNas(NasCodec.peekEither(octets), "a NAS message sent in the clear");
        } else if (type > NasPdu.PLAIN) {
            // The cipher may be NEA0.
            Key none = Key.of(new byte[16]);
            byte[] plain = NasPdu.open(new TrafficKeys(Nea.NEA0, none, Nia.NIA0, none), 0, Direction.DOWNLINK, octets);
            if (plain != null) {
                learnNas(plain, "a NAS message under NEA0");
            }
        }
    }
}
