package io.akelab.audit.exposure;

import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Key;
import io.akelab.crypto.Proposals;
import io.akelab.crypto.Rat;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyClaim;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.LinkKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers a recording's keys, so that they can be named in a compromise and a report. The eavesdropper never sees it. */
final class KeyIndex {
    private static final Set<String> ANCHORS = Set.of("k_amf", "k_asme", "ck_ik");

    /** One key. */
    record Entry(KeyKind kind, String name, String fingerprint) {}

    private final Map<String, Entry> byFingerprint = new LinkedHashMap<>();
    private final Map<String, KeyDerivation> derivations = new HashMap<>();
    private final Map<String, String> values = new HashMap<>();
    private final Map<KeyKind, Integer> counts = new EnumMap<>(KeyKind.class);
    private final Set<Entry> anchors = new LinkedHashSet<>();
    /** With the cell in which the UE first used each. */
    private final Map<Entry, String> cellKeys = new LinkedHashMap<>();

    /** The fingerprints of the keys that the network has derived, and of those from which the UE has derived RRC keys. */
    private final Set<String> derivedInNetwork = new HashSet<>();

    private final Set<String> takenIntoUse = new HashSet<>();
    private String supi = "";

    /** {@code first} is the system in which the recording begins. */
    KeyIndex(Recording recording, Rat first) {
        Entry unplaced = null;
        for (Event event : recording.events()) {
            boolean atUe =
                    recording.header().getRolesOrDefault(event.getNode(), "").equals("ue-sim");
            if (event.hasDerivation()) {
                derived(event.getDerivation());
                if (!atUe) {
                    derivedInNetwork.add(event.getDerivation().getFingerprint());
                } else if (event.getDerivation().getKey().equals("k_rrc_int")) {
                    takenIntoUse.add(event.getDerivation().getParentFingerprint());
                }
            } else if (atUe && event.hasClaim()) {
                claimed(event.getClaim());
            } else if (atUe && event.getProtection().getLayer().equals("nas")) {
                anchors.add(enter(KeyKind.anchorOf(first), event.getProtection().getFingerprint()));
            } else if (atUe && event.hasProtection()) {
                unplaced = enter(KeyKind.cellKeyOf(first), event.getProtection().getFingerprint());
                cellKeys.putIfAbsent(unplaced, "");
            } else if (atUe && unplaced != null && event.getFrame().getLink() == LinkKind.LINK_KIND_RADIO) {
                cellKeys.replace(unplaced, "", event.getFrame().getTo());
            }
            if (atUe && supi.isEmpty()) {
                supi = event.getAliasesList().stream()
                        .filter(alias -> alias.startsWith("imsi-"))
                        .findFirst()
                        .orElse("");
            }
        }
    }

    String supi() {
        return supi;
    }

    /** In the order of their first appearance. */
    List<Entry> all() {
        return List.copyOf(byFingerprint.values());
    }

    /** Each K_AMF and K_ASME that the UE has used. */
    List<Entry> anchors() {
        return List.copyOf(anchors);
    }

    List<Entry> cellKeys() {
        return List.copyOf(cellKeys.keySet());
    }

    /** The cell keys that came into use during the recording, by no derivation that it has. */
    List<Entry> undescribed() {
        return cellKeys().stream()
                .filter(entry ->
                        !derivations.containsKey(entry.fingerprint) && takenIntoUse.contains(entry.fingerprint))
                .toList();
    }

    /** The keys that were made before the recording began. The UE may derive an NH long after the network has. */
    List<Entry> older() {
        List<Entry> undescribed = undescribed();
        List<Entry> older = new ArrayList<>(Stream.concat(anchors.stream(), cellKeys.keySet().stream())
                .filter(entry -> !derivations.containsKey(entry.fingerprint) && !undescribed.contains(entry))
                .toList());
        if (!older.isEmpty()) {
            all().stream()
                    .filter(entry -> entry.kind == KeyKind.NH && !derivedInNetwork.contains(entry.fingerprint))
                    .forEach(older::add);
        }
        return older;
    }

    String cell(Entry entry) {
        return cellKeys.getOrDefault(entry, "");
    }

    /** The keys that a name such as {@code k_gnb#2} or {@code k_gnb} stands for. */
    List<Entry> find(String name) {
        return all().stream()
                .filter(entry -> entry.name.equals(name) || entry.kind.label().equals(name))
                .toList();
    }

    /** Null if no recorded derivation shows it. */
    @Nullable
    Key value(Entry entry) {
        return key(values.getOrDefault(entry.fingerprint, ""));
    }

    static @Nullable Key key(String hex) {
        return hex.matches("[0-9a-f]{64}") ? Key.fromHex(hex) : null;
    }

    String name(KeyCandidate lead) {
        Entry entry = byFingerprint.get(lead.key().fingerprint());
        return entry == null ? "an interim key" : entry.name;
    }

    /** Empty if the key is older than the recording. */
    String origin(Entry entry) {
        KeyDerivation derivation = derivations.get(entry.fingerprint);
        if (derivation == null) {
            return undescribed().contains(entry) ? "undescribed" : "";
        }
        if (derivation.containsInputs(Proposals.VARIANT)) {
            return derivation.getInputsOrThrow(Proposals.VARIANT);
        }
        if (ANCHORS.contains(derivation.getKey())) {
            return anchorOrigin(derivation);
        }
        KeyDerivation anchor = anchorAbove(entry.fingerprint);
        if (anchor != null && !anchorOrigin(anchor).equals("initial") && isFirstUnder(anchor, entry)) {
            return anchorOrigin(anchor);
        }
        if (isTemporary(derivation.getParentFingerprint())) {
            return "rekeyed";
        }
        return switch (derivation.getParent()) {
            case "nh" -> "vertical";
            case "k_gnb", "k_enb" -> "horizontal";
            default -> "initial";
        };
    }

    private static String anchorOrigin(KeyDerivation anchor) {
        if (anchor.getParent().equals(anchor.getKey())) {
            return "rekeyed";
        }
        return ANCHORS.contains(anchor.getParent()) && !anchor.containsInputs("sqn_xor_ak") ? "mapped" : "initial";
    }

    private @Nullable KeyDerivation anchorAbove(String fingerprint) {
        KeyDerivation step = derivations.get(fingerprint);
        // The bound ends a loop, which only a damaged file could hold.
        for (int left = derivations.size(); left > 0 && step != null && !ANCHORS.contains(step.getKey()); left--) {
            step = derivations.get(step.getParentFingerprint());
        }
        return step;
    }

    private boolean isFirstUnder(KeyDerivation anchor, Entry entry) {
        return cellKeys.keySet().stream()
                .takeWhile(earlier -> !earlier.equals(entry))
                .noneMatch(earlier -> anchor.equals(anchorAbove(earlier.fingerprint)));
    }

    /** A K_gNB from a new K_AMF that protects nothing itself, and only seeds a handover (TS 33.501 6.9.2.3.3). */
    private boolean isTemporary(String fingerprint) {
        KeyDerivation derivation = derivations.get(fingerprint);
        return derivation != null
                && derivation.containsInputs("ul_nas_count")
                && !byFingerprint.containsKey(fingerprint);
    }

    private void derived(KeyDerivation derivation) {
        derivations.putIfAbsent(derivation.getFingerprint(), derivation);
        values.put(derivation.getFingerprint(), derivation.getValue());
        values.put(derivation.getParentFingerprint(), derivation.getParentValue());
        if (derivation.getParent().equals(KeyKind.CK_IK.label())) {
            enter(KeyKind.CK_IK, derivation.getParentFingerprint());
        }
        // A cell's key gets its number once the UE uses it, as some are prepared in vain.
        KeyKind.named(derivation.getKey())
                .filter(kind -> kind != KeyKind.K_GNB && kind != KeyKind.K_ENB)
                .ifPresent(kind -> enter(kind, derivation.getFingerprint()));
    }

    private void claimed(KeyClaim claim) {

        KeyKind.named(claim.getKey()).ifPresent(kind -> {
            Entry entry = enter(kind, claim.getFingerprint());
            if (kind == KeyKind.K_AMF || kind == KeyKind.K_ASME) {
                anchors.add(entry);
            }
        });
    }

    /** A key that has an entry keeps it, whatever kind it is taken for now. */
    private Entry enter(KeyKind kind, String fingerprint) {
        return byFingerprint.computeIfAbsent(
                fingerprint,
                same -> new Entry(kind, kind.label() + "#" + counts.merge(kind, 1, Integer::sum), fingerprint));
    }
}
