package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Rat;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.MinimalSets;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.spi.KeyStep;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers questions about what one UE's recording gives away. Not safe for several threads. */
public final class Audit {
    /** No derivation of the standards has more than two secret inputs, so no smallest set has more members. */
    private static final int LARGEST_SET = 2;

    private static final int MOST_REASONS = 3;

    private final RadioTraffic air;
    private final KeyIndex index;
    private final CompromisedMaterial material;
    private final Recording recording;
    private final VariantSteps steps;

    /** Known in every question, as the radio is. */
    private final List<ObservedValues> intercepted;

    /** What somebody knows who holds every node; null until that is needed. */
    private @Nullable Knowledge everything;

    /** Throws an {@link AuditException} if the recording cannot be audited. */
    public Audit(Recording recording) {
        requireUsable(recording);
        air = new RadioTraffic(recording);
        index = new KeyIndex(
                recording, air.spans.isEmpty() ? Rat.NR : air.spans.get(0).cell.rat());
        this.recording = recording;
        steps = new VariantSteps(recording);
        material = new CompromisedMaterial(recording, index, air.plmn);
        intercepted = material.ofActiveAttacker();
    }

    /** Throws an {@link AuditException} if the request names something that the recording lacks. */
    public AuditReport run(AuditRequest request) {
        List<Compromise> compromised = Stream.concat(Compromise.of(request).stream(), material.heldByActiveAttacker())
                .distinct()
                .toList();
        Knowledge known = eavesdrop(compromised).known;
        Map<String, Knowledge.Proof> proofs = known.proofs();
        AuditReport.Builder report = AuditReport.newBuilder()
                .setSupiFrom(known.supis.values().stream().findFirst().orElse(""));
        compromised.forEach(each -> report.addCompromised(each.toString()));
        Set<String> explained = new HashSet<>();
        Doubts doubts = doubts(compromised);
        Set<String> inDoubt = new HashSet<>(doubts.keys);
        if (!doubts.reasons.isEmpty()) {
            inDoubt.addAll(new Eavesdropper(
                            air,
                            steps,
                            Stream.concat(material(compromised), Stream.of(doubts.granted))
                                    .toList())
                    .known
                    .proofs()
                    .keySet());
        }
        Function<String, String> doubt = fingerprint -> inDoubt.contains(fingerprint)
                ? doubts.reasons.stream().limit(MOST_REASONS).collect(Collectors.joining("; "))
                : "";
        report.addAllCore(describe(index.anchors(), proofs, doubt, explained))
                .addAllChain(describe(index.cellKeys(), proofs, doubt, explained));
        if (report.getChainList().stream().anyMatch(key -> key.getOrigin().isEmpty())) {
            report.addNotes("the UE had keys when the recording began, and what nodes held before then is not in it");
        }
        air.spans.stream()
                .filter(ProtectedSpan::isClear)
                .map(span -> "ciphering is off in " + span.cell.name() + ", so anyone can read the traffic there")
                .distinct()
                .forEach(report::addNotes);
        if (!intercepted.isEmpty()) {
            report.addNotes("an active attacker read or wrote " + intercepted.size()
                    + (intercepted.size() == 1 ? " message" : " messages")
                    + " behind the radio, which the audit counts as known");
        }
        report.addAllNotes(VariantNotes.of(recording, request, known));
        if (!request.getMinimal().isEmpty()) {
            MinimalSets.Builder minimal = report.getMinimalBuilder()
                    .setKey(target(request.getMinimal()).name());
            for (List<Compromise> set : minimalSets(request.getMinimal(), everythingBefore(request.getMinimal()))) {
                minimal.addSetsBuilder()
                        .addAllMembers(set.stream().map(Compromise::toString).toList());
            }
        }
        return report.build();
    }

    /**
     * The frame in which someone with these compromises would pass a NAS message off as the UE's next, in its last cell.
     * A key that they lack is guessed.
     */
    public Rrc.Frame imitateUe(AuditRequest request, Nas.Message message) {
        return new Forger(air, eavesdrop(Compromise.of(request))).uplink(message);
    }

    /** The sets of these compromises that expose the key, and have no member to spare; the smaller first. */
    public List<List<Compromise>> minimalSets(String key, List<Compromise> choices) {
        String fingerprint = target(key).fingerprint();
        List<List<Compromise>> found = new ArrayList<>();
        List<List<Compromise>> sets = List.of(List.of());
        for (int size = 0; size <= largestSet(); size++) {
            List<List<Compromise>> larger = new ArrayList<>();
            for (List<Compromise> set : sets) {
                if (found.stream().anyMatch(set::containsAll)) {
                    continue;
                }
                if (reaches(set, fingerprint)) {
                    found.add(set);
                } else {
                    int next = set.isEmpty() ? 0 : choices.indexOf(set.get(set.size() - 1)) + 1;
                    choices.subList(next, choices.size())
                            .forEach(more -> larger.add(
                                    Stream.concat(set.stream(), Stream.of(more)).toList()));
                }
            }
            sets = larger;
        }
        return found;
    }

    /** No traffic confirms a key such as K_SEAF to someone who also holds the keys below it, and yet they have it. */
    private boolean reaches(List<Compromise> compromised, String fingerprint) {
        return eavesdrop(compromised).known.keys(KeyKind.values()).stream()
                .anyMatch(known -> known.key().fingerprint().equals(fingerprint));
    }

    /** Every node and kind of link, the SUPI, and each key that is older than this one. */
    private List<Compromise> everythingBefore(String key) {
        KeyIndex.Entry target = target(key);
        Stream<String> older =
                index.all().stream().takeWhile(entry -> !entry.equals(target)).map(KeyIndex.Entry::name);
        return Stream.concat(
                        material.places(secretInputs().collect(Collectors.toSet())),
                        Stream.concat(older, Stream.of(CompromisedMaterial.SUPI))
                                .map(Compromise::key))
                .toList();
    }

    /** Resolves a name such as {@code k_gnb#2}. Without a number it means the latest key of that kind. */
    private KeyIndex.Entry target(String key) {
        List<KeyIndex.Entry> named = material.keysNamed(key);
        return named.get(named.size() - 1);
    }

    /** A variant's step may need a member more for each secret input. */
    private int largestSet() {
        return LARGEST_SET
                + (int) steps.all().stream()
                        .mapToLong(step -> Math.max(
                                0,
                                step.inputs().stream().filter(Audit::isSecret).count() - 1))
                        .max()
                        .orElse(0);
    }

    private Stream<ByteString> secretInputs() {
        return steps.all().stream()
                .flatMap(step -> step.inputs().stream())
                .filter(Audit::isSecret)
                .map(VariantSteps.Input::value);
    }

    private static boolean isSecret(VariantSteps.Input input) {
        return input.way() == KeyStep.Way.MESSAGE && input.fresh();
    }

    private Eavesdropper eavesdrop(List<Compromise> compromised) {
        return new Eavesdropper(air, steps, material(compromised).toList());
    }

    private Stream<ObservedValues> material(List<Compromise> compromised) {
        return Stream.concat(intercepted.stream(), compromised.stream().flatMap(each -> material.of(each).stream()));
    }

    private Doubts doubts(List<Compromise> compromised) {
        Doubts doubts = new Doubts(air.plmn, index);
        doubts.addOfVariants(steps, value -> {
            if (everything == null) {
                everything = new Eavesdropper(air, steps, material.ofEveryNode()).known;
            }
            return everything.sourceOf(value) != null;
        });
        doubts.addOfEarlierKeys(
                compromised,
                recording.header().getCellsList().stream()
                        .map(CellSpec::getName)
                        .collect(Collectors.toSet()));
        return doubts;
    }

    private List<AuditedKey> describe(
            List<KeyIndex.Entry> entries,
            Map<String, Knowledge.Proof> proofs,
            Function<String, String> doubt,
            Set<String> explained) {
        List<AuditedKey> keys = new ArrayList<>();
        boolean previousExposed = false;
        for (KeyIndex.Entry entry : entries) {
            Knowledge.Proof proof = proofs.get(entry.fingerprint());
            String unknown = proof == null ? doubt.apply(entry.fingerprint()) : "";
            AuditedKey.Builder key = AuditedKey.newBuilder()
                    .setName(entry.name())
                    .setFingerprint(entry.fingerprint())
                    .setCell(index.cell(entry))
                    .setOrigin(index.origin(entry))
                    .setExposed(proof != null)
                    .setVerdict(proof != null ? "exposed" : unknown.isEmpty() ? "safe" : "unknown")
                    .setUnknownBecause(unknown)
                    .setHealed(proof == null && unknown.isEmpty() && previousExposed);
            if (proof != null) {
                key.setMessages(proof.messages).setPackets(proof.packets).addAllSteps(explain(proof.lead, explained));
                explained.add(entry.fingerprint());
            }
            previousExposed = proof != null;
            keys.add(key.build());
        }
        return keys;
    }

    private List<String> explain(KeyCandidate lead, Set<String> explained) {
        KeyCandidate parent = lead.parent();
        if (parent == null) {
            return List.of(index.name(lead) + " " + lead.how());
        }
        List<String> lines = new ArrayList<>(
                explained.contains(parent.key().fingerprint()) ? List.of() : explain(parent, explained));
        lines.add(index.name(lead) + " from " + index.name(parent) + " " + lead.how());
        return lines;
    }

    /** Refuses a recording that lost events, since the missing frames could hide an exposure. */
    private static void requireUsable(Recording recording) {
        RecordingHeader header = recording.header();
        if (header.getUe().isEmpty()
                || recording.events().stream()
                        .anyMatch(event -> event.hasDerivation()
                                && event.getDerivation().getValue().isEmpty())) {
            throw new AuditException("an audit needs one UE's frames and keys, as 'akelab record' saves them");
        }
        if (recording.events().stream().anyMatch(Event::hasDropped)) {
            throw new AuditException("the recording of " + header.getUe() + " has lost events; record the run again");
        }
        if (Stream.concat(
                        Stream.of(header.getPlmn()),
                        header.getCellsList().stream().filter(CellSpec::hasPlmn).map(CellSpec::getPlmn))
                .anyMatch(plmn -> !(plmn.getMcc() + "/" + plmn.getMnc()).matches("[0-9]{3}/[0-9]{2,3}"))) {
            throw new AuditException("the recording's PLMN is not valid");
        }
    }
}
