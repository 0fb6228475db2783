package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Key;
import io.akelab.crypto.Primitives;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.StepInput;
import io.akelab.proto.control.VariantStep;
import io.akelab.spi.KeyStep;
import io.akelab.spi.internal.Catalogue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The derivations of a recording that variants made, with the descriptions that came with them. */
final class VariantSteps {
    /** {@code fresh} if some node drew it at random, or agreed it with an ephemeral key. */
    record Input(String words, KeyStep.Way way, ByteString value, boolean fresh) {}

    /** A step whose description gives the key that the nodes got. */
    record Step(KeyKind kind, int fc, Key parent, List<Input> inputs) {
        Key compute() {
            return Primitives.kdf(
                    parent,
                    fc,
                    inputs.stream().map(input -> input.value.toByteArray()).toList());
        }
    }

    /** The keys that a variant's step made, but which its description does not give, or which have none. */
    final Map<Key, String> untriable = new LinkedHashMap<>();

    /** Keys of a variant's own that reached a node otherwise than by a derivation there. */
    final Map<Key, String> passedOn = new LinkedHashMap<>();

    private final Map<Key, Step> byOutput = new LinkedHashMap<>();

    VariantSteps(Recording recording) {
        Set<List<String>> derivedAt = new HashSet<>();
        for (Event event : recording.events()) {
            KeyDerivation derivation = event.getDerivation();
            Key output = KeyIndex.key(derivation.getValue());
            Key parent = KeyIndex.key(derivation.getParentValue());
            if (output != null && parent != null && (derivation.hasStep() || !isOfStandard(derivation))) {
                add(derivation, parent, output);
                derivedAt.add(List.of(event.getNode(), derivation.getFingerprint()));
                if (KeyKind.named(derivation.getParent()).isEmpty()
                        && !derivedAt.contains(List.of(event.getNode(), derivation.getParentFingerprint()))) {
                    passedOn.put(parent, derivation.getParent());
                }
            }
        }
    }

    /** EAP-AKA' takes one of its steps from an RFC. */
    private static boolean isOfStandard(KeyDerivation derivation) {
        return derivation.getClause().startsWith("TS ")
                || derivation.getClause().startsWith("RFC 9048 ");
    }

    Collection<Step> all() {
        return byOutput.values();
    }

    private void add(KeyDerivation derivation, Key parent, Key output) {
        Step step = read(derivation, derivation.hasStep() ? derivation.getStep() : released(derivation), parent);
        if (step == null || !step.compute().equals(output)) {
            untriable.put(output, derivation.getKey());
        } else {
            byOutput.merge(output, step, VariantSteps::merge);
        }
    }

    /** The two ends describe one step, and only one of them has drawn each input. */
    private static Step merge(Step one, Step other) {
        return new Step(
                one.kind,
                one.fc,
                one.parent,
                one.inputs.stream()
                        .map(input -> new Input(
                                input.words,
                                input.way,
                                input.value,
                                input.fresh
                                        || other.inputs.stream()
                                                .anyMatch(same -> same.fresh && same.value.equals(input.value))))
                        .toList());
    }

    /** Null if the description is missing or malformed. */
    private static @Nullable Step read(KeyDerivation derivation, @Nullable VariantStep described, Key parent) {
        if (described == null || described.getFc() >>> Byte.SIZE != 0) {
            return null;
        }
        List<Input> inputs = new ArrayList<>();
        try {
            for (StepInput input : described.getInputsList()) {
                inputs.add(new Input(
                        input.getWords().replaceAll("\\p{Cc}", " "),
                        KeyStep.Way.valueOf(input.getWay().toUpperCase(Locale.ROOT)),
                        ByteString.copyFrom(HexFormat.of().parseHex(input.getValue())),
                        input.getFresh()));
            }
        } catch (IllegalArgumentException malformed) {
            return null;
        }
        return inputs.stream().anyMatch(input -> input.value.isEmpty() || input.value.size() > 0xffff)
                ? null
                : new Step(
                        KeyKind.named(derivation.getKey()).orElse(KeyKind.OF_VARIANT),
                        described.getFc(),
                        parent,
                        inputs);
    }

    /** Version 0.1.0 recorded no descriptions, so its steps take those of the lab's own variants. Its one number was a cell's identity. */
    private static @Nullable VariantStep released(KeyDerivation derivation) {
        KeyStep step = Catalogue.get().declared(KeyStep.class).stream()
                .filter(each -> each.source().equals(derivation.getClause())
                        && each.key().equals(derivation.getKey()))
                .findFirst()
                .orElse(null);
        if (step == null) {
            return null;
        }
        VariantStep.Builder described = VariantStep.newBuilder().setFc(step.fc());
        for (KeyStep.Input input : step.inputs()) {
            String text =
                    input.secret() ? derivation.getSecretInput() : derivation.getInputsOrDefault(input.name(), "");
            described
                    .addInputsBuilder()
                    .setWords(input.words())
                    .setWay(input.way().name())
                    .setFresh(input.secret())
                    .setValue(
                            input.way() == KeyStep.Way.PUBLIC && text.matches("[0-9]{1,11}")
                                    ? "%010x".formatted(Long.parseLong(text))
                                    : text);
        }
        return described.build();
    }
}
