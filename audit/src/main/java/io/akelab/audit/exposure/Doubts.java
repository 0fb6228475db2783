package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.spi.KeyStep;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a compromise may give away in ways that the audit cannot follow. The audit hands all that to a second eavesdropper,
 * and calls each key unknown that only this one gets.
 */
final class Doubts {
    /** A shorter input may be found by trying. */
    private static final int UNGUESSABLE_OCTETS = 16;

    private static final Set<String> LINKS_OF_CELLS = Set.of("radio", "xn", "x2", "n2", "s1", "n3");

    final ObservedValues granted;
    final Set<String> reasons = new LinkedHashSet<>();

    /** The fingerprints of the keys that are in doubt themselves. */
    final Set<String> keys = new HashSet<>();

    private final KeyIndex index;

    Doubts(Plmn plmn, KeyIndex index) {
        this.index = index;
        granted = new ObservedValues(plmn, "a doubt");
    }

    /** {@code onTheWire} tells whether somebody who can read every message finds these octets in one. */
    void addOfVariants(VariantSteps steps, Predicate<ByteString> onTheWire) {
        index.undescribed()
                .forEach(entry ->
                        grant(entry, "a variant made " + entry.name() + " by a step that it does not describe"));
        steps.untriable.forEach((key, kind) -> grant(
                KeyKind.named(kind).orElse(KeyKind.OF_VARIANT),
                key,
                "the description of a variant's step does not give the key that the nodes got"));
        steps.passedOn.forEach((key, kind) -> {
            if (!onTheWire.test(ByteString.copyFrom(key.bytes()))) {
                grant(KeyKind.OF_VARIANT, key, "a key of a variant's own travels in a form that the audit cannot open");
            }
        });
        for (VariantSteps.Step step : steps.all()) {
            for (VariantSteps.Input input : step.inputs()) {
                if (input.way() == KeyStep.Way.PUBLIC) {
                    continue;
                }
                if (!input.fresh() || input.value().size() < UNGUESSABLE_OCTETS) {
                    grant(
                            input,
                            " is not " + UNGUESSABLE_OCTETS + " or more octets that a node drew, so it may be guessed");
                } else if (input.way() == KeyStep.Way.MESSAGE && !onTheWire.test(input.value())) {
                    grant(input, " travels in a form that the audit cannot open");
                }
            }
        }
    }

    /** A key from before the recording may have crossed a link, or lain in a node, that is compromised. No cell has an anchor key. */
    void addOfEarlierKeys(List<Compromise> compromised, Set<String> cells) {
        boolean reachesCore = compromised.stream().anyMatch(each -> switch (each.what()) {
            case NODE -> !cells.contains(each.name());
            case LINK -> !LINKS_OF_CELLS.contains(each.name().toLowerCase(Locale.ROOT));
            case KEY -> false;
        });
        if (compromised.stream().anyMatch(each -> each.what() != Compromise.What.KEY)) {
            index.older().stream()
                    .filter(entry -> reachesCore || !index.anchors().contains(entry))
                    .forEach(entry -> grant(
                            entry, "the recording began after the UE had keys, and does not show who held those"));
        }
    }

    private void grant(KeyIndex.Entry entry, String reason) {
        keys.add(entry.fingerprint());
        reasons.add(reason);
        Key value = index.value(entry);
        if (value != null) {
            grant(entry.kind(), value, reason);
        }
    }

    private void grant(KeyKind kind, Key key, String reason) {
        keys.add(key.fingerprint());
        reasons.add(reason);
        granted.keys.add(new KeyCandidate(kind, key, null, "granted"));
    }

    private void grant(VariantSteps.Input input, String why) {
        granted.octets.add(input.value());
        reasons.add(input.words() + why);
    }
}
