package io.akelab.lab.internal.prove.staging;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import io.akelab.audit.exposure.Payloads;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.internal.prove.staging.ModelTerms.Derivation;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.StepInput;
import io.akelab.spi.internal.Catalogue;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The messages and derivations of recorded runs.
 *
 * @param derivations for each formula, the ways in which nodes have reported it; one node may list inputs that only inform
 */
record RunTerms(Set<Sent> messages, Map<String, Set<Derivation>> derivations) {
    /**
     * A message, under the name that its system gives it.
     *
     * @param keys for each field whose bytes were a key of the run, its name and that of its oneof
     */
    record Sent(String layer, String name, Set<List<String>> keys) {}

    static RunTerms of(List<Recording> runs) {
        RunTerms terms = new RunTerms(new LinkedHashSet<>(), new LinkedHashMap<>());
        for (Recording run : runs) {
            Set<ByteString> keys = new HashSet<>();
            run.events().stream()
                    .filter(Event::hasDerivation)
                    .map(Event::getDerivation)
                    .forEach(derivation -> {
                        terms.add(derivation);
                        keysIn(derivation)
                                .filter(hex -> !hex.isEmpty())
                                .forEach(hex -> keys.add(
                                        ByteString.copyFrom(HexFormat.of().parseHex(hex))));
                    });
            run.events().stream().filter(Event::hasFrame).forEach(event -> terms.add(event.getFrame(), keys));
        }
        return terms;
    }

    private static Stream<String> keysIn(KeyDerivation derivation) {
        return Stream.concat(
                Stream.of(derivation.getValue(), derivation.getParentValue(), derivation.getSecretInput()),
                derivation.getStep().getInputsList().stream()
                        .filter(input -> input.getFresh() && input.getName().startsWith("k_"))
                        .map(StepInput::getValue));
    }

    private void add(KeyDerivation derivation) {
        Set<String> inputs = new HashSet<>();
        if (derivation.hasStep()) {
            derivation.getStep().getInputsList().forEach(input -> inputs.add(input.getName()));
        } else {
            inputs.addAll(derivation.getInputsMap().keySet());
            if (!derivation.getSecretInput().isEmpty()) {
                inputs.add("sync_input");
            }
        }
        String formula = String.join(
                " ",
                derivation.getKey(),
                derivation.getParent(),
                derivation.getClause(),
                String.valueOf(derivation.getStep().getFc()));
        derivations
                .computeIfAbsent(formula, same -> new LinkedHashSet<>())
                .add(new Derivation(derivation.getKey(), derivation.getParent(), inputs));
    }

    private void add(Frame frame, Set<ByteString> keys) {
        String layer = switch (frame.getLink()) {
            case LINK_KIND_RADIO -> "rrc";
            case LINK_KIND_XN, LINK_KIND_X2 -> "xn";
            case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU -> "n2";
            case LINK_KIND_N3 -> "n3";
            default -> "core";
        };
        Set<List<String>> carried = new HashSet<>();
        Message payload = Payloads.of(frame);
        if (payload != null) {
            findKeys(payload, keys, carried);
        }
        messages.add(new Sent(layer, frame.getMessage(), carried));
        if (!frame.getCarries().isEmpty()) {
            messages.add(new Sent("nas", frame.getCarries(), Set.of()));
        }
    }

    private static void findKeys(Message message, Set<ByteString> keys, Set<List<String>> found) {
        message.getAllFields().forEach((field, value) -> {
            for (Object item : value instanceof List<?> items ? items : List.of(value)) {
                if (item instanceof Message inner) {
                    findKeys(inner, keys, found);
                } else if (item instanceof ByteString bytes && keys.contains(bytes)) {
                    found.add(namesOf(field));
                }
            }
        });
        message.getUnknownFields().asMap().forEach((number, field) -> {
            if (field.getLengthDelimitedList().stream().anyMatch(keys::contains)) {
                found.add(List.of(Objects.requireNonNullElse(Catalogue.get().fieldName(number), "field " + number)));
            }
        });
    }

    static List<String> namesOf(FieldDescriptor field) {
        OneofDescriptor oneof = field.getRealContainingOneof();
        return oneof == null ? List.of(field.getName()) : List.of(field.getName(), oneof.getName());
    }
}
