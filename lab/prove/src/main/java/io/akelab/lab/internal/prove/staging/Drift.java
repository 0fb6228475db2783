package io.akelab.lab.internal.prove.staging;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.internal.prove.staging.ModelTerms.Derivation;
import io.akelab.lab.internal.prove.staging.ModelTerms.Message;
import io.akelab.lab.internal.prove.staging.RunTerms.Sent;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.node.MessageNames;
import io.akelab.spi.Field;
import io.akelab.spi.internal.Catalogue;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds a model against recorded runs, both ways. The runs must have every message, field and derivation of the model.
 * The model must have every derivation of the runs, and every field in which they send a key.
 */
final class Drift {
    private static final String KEY_FIELD = "key|nh|ck_ik|k_\\w+";

    private final ModelTerms model;
    private final RunTerms run;
    private final Set<String> leavesOut;
    private final Set<String> found = new LinkedHashSet<>();

    private Drift(ModelTerms model, RunTerms run, Set<String> leavesOut) {
        this.model = model;
        this.run = run;
        this.leavesOut = leavesOut;
    }

    /**
     * @param plain the runs of the protocol that the model describes
     * @param attacked those and the runs of attacks, which may take branches of the model that no plain run does
     * @param leavesOut names of keys, derivations and messages
     */
    static List<String> between(ModelTerms model, RunTerms plain, RunTerms attacked, Set<String> leavesOut) {
        Drift drift = new Drift(model, attacked, leavesOut);
        model.messages().forEach(drift::findInRun);
        model.derivations().forEach(drift::findInRun);
        plain.messages().forEach(drift::findInModel);
        plain.derivations().values().forEach(drift::findInModel);
        return List.copyOf(drift.found);
    }

    private void findInRun(Message message) {
        List<Sent> sent =
                run.messages().stream().filter(each -> same(message, each)).toList();
        if (sent.isEmpty()) {
            found.add("the model has the message " + message + ", and the run does not");
            return;
        }
        Set<String> fields = new HashSet<>();
        Catalogue.get().declared(Field.class).forEach(field -> fields.add(field.name()));
        addFields(typeOf(message), fields, new HashSet<>());
        message.fields().stream()
                .filter(field -> !fields.contains(field))
                .forEach(field -> found.add("the model gives " + message + " the field " + field
                        + ", which the lab's message does not have"));
        // The fields of RRC and NAS messages are ciphered in a recording.
        boolean readable = !Set.of("rrc", "nas").contains(message.layer());
        if (readable
                && message.fields().stream().anyMatch(field -> field.matches(KEY_FIELD))
                && sent.stream().allMatch(each -> each.keys().isEmpty())) {
            found.add("the model sends a key in " + message + ", and the run does not");
        }
    }

    private void findInRun(Derivation derivation) {
        if (run.derivations().values().stream().noneMatch(reported -> reported.contains(derivation))) {
            found.add("the model has the derivation " + derivation + ", and the run does not");
        }
    }

    private void findInModel(Sent sent) {
        String name = sent.layer() + "_" + sent.name();
        for (List<String> field : sent.keys()) {
            if (!leavesOut.contains(name)
                    && model.messages().stream()
                            .noneMatch(each -> same(each, sent) && !Collections.disjoint(each.fields(), field))) {
                found.add("the run sends a key in " + field.get(0) + " of " + name + ", and the model does not");
            }
        }
    }

    private void findInModel(Set<Derivation> reported) {
        Derivation first = reported.iterator().next();
        if (Collections.disjoint(reported, model.derivations())
                && !leavesOut.contains(first.key())
                && !leavesOut.contains(first.name())) {
            found.add("the run has the derivation " + first + ", and the model does not");
        }
    }

    private static boolean same(Message message, Sent sent) {
        return message.layer().equals(sent.layer()) && MessageNames.goesBy(message.name(), sent.name());
    }

    private static @Nullable Descriptor typeOf(Message message) {
        return switch (message.layer()) {
            case "rrc" -> Rrc.getDescriptor().findMessageTypeByName(message.name());
            case "nas" -> Nas.getDescriptor().findMessageTypeByName(message.name());
            case "xn" -> Xn.getDescriptor().findMessageTypeByName(message.name());
            case "n2" -> N2.getDescriptor().findMessageTypeByName(message.name());
            case "n3" -> N3.Pdu.getDescriptor();
            default -> Payloads.calls().get(message.name());
        };
    }

    private static void addFields(@Nullable Descriptor type, Set<String> names, Set<Descriptor> seen) {
        if (type != null && seen.add(type)) {
            for (FieldDescriptor field : type.getFields()) {
                names.addAll(RunTerms.namesOf(field));
                if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                    addFields(field.getMessageType(), names, seen);
                }
            }
        }
    }
}
