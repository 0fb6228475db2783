package io.akelab.lab.text;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MapEntry;
import com.google.protobuf.Message;
import io.akelab.lab.audit.AuditText;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.scenario.Step;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.InterceptedMessage;
import io.akelab.proto.control.KeySet;
import io.akelab.proto.control.PartyKeys;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A step's result: one line, and below it whatever else there is to say. */
public final class StepText {
    private static final String INDENT = "      ";

    private static final Set<String> SELF_EVIDENT = Set.of("action", "message");
    private static final Set<String> PREPOSITIONS = Set.of("from", "to", "via", "by", "after");

    private StepText() {}

    public static void print(PrintWriter out, StepOutcome outcome) {
        StepResult result = outcome.result();
        String summary =
                result.getOk() ? summary(result) : (outcome.passed() ? "failed as expected: " : "") + reason(result);
        out.println((outcome.passed() ? "ok    " : "FAIL  ")
                + order(outcome.step())
                + (summary.isEmpty() ? "" : ": " + summary));
        result.getNotesList().forEach(note -> out.println(INDENT + "note: " + note));
        result.getCapturedList().forEach(message -> printCaptured(out, message));
        if (!outcome.passed() && !result.getNextStep().isEmpty()) {
            out.println(INDENT + "next: " + result.getNextStep());
        }
        if (result.hasAudit()) {
            AuditText.print(out, result.getAudit(), INDENT);
        }
        YamlValue source = outcome.step().source();
        outcome.unmet().forEach(unmet -> out.println(INDENT + (source == null ? "" : source.place() + ": ") + unmet));
        Ladder.print(out, result.getTraceList());
        printKeys(out, result.getKeys());
    }

    private static void printCaptured(PrintWriter out, InterceptedMessage message) {
        out.println(INDENT + message.getMessage()
                + (message.getCarries().isEmpty() ? "" : " [" + message.getCarries() + "]") + " from "
                + message.getFrom() + " to " + message.getTo());
        Table table = new Table("", "");
        message.getFieldsMap().forEach((path, value) -> table.row(path, value.replaceAll("\\p{Cc}", "?")));
        table.print(out, INDENT + "  ");
    }

    /** Each key once, with the parties that hold that very value. */
    public static void printKeys(PrintWriter out, PartyKeys keys) {
        Table table = new Table("", "", "");
        for (FieldDescriptor key : KeySet.getDescriptor().getFields()) {
            Map<String, List<String>> holders = new LinkedHashMap<>();
            keys.getAllFields().forEach((party, set) -> {
                if (((Message) set).hasField(key)) {
                    String value = FieldText.format(key, ((Message) set).getField(key));
                    holders.computeIfAbsent(value, any -> new ArrayList<>()).add(party.getName());
                }
            });
            holders.forEach((value, parties) -> table.row(key.getName(), String.join(", ", parties), value));
        }
        table.print(out, INDENT);
    }

    /** The order as it was given, such as {@code send_data ue1 (packets 20, background)}. */
    public static String order(Step step) {
        StringJoiner words = new StringJoiner(" ").add(step.type().name());
        StringJoiner settings = new StringJoiner(", ", " (", ")").setEmptyValue("");
        step.request().getAllFields().forEach((field, value) -> {
            List<?> values = value instanceof List<?> several ? several : List.of(value);
            String text =
                    values.stream() // The values that an attacker sets may be keys, so only their fields are named.
                            .map(item -> item instanceof MapEntry<?, ?> entry
                                    ? entry.getKey().toString()
                                    : FieldText.format(field, item))
                            .collect(Collectors.joining(" "));
            String name = field.getName();
            if (step.type().isSubject(field) || SELF_EVIDENT.contains(name)) {
                words.add(text);
            } else if (name.equals("cell") || PREPOSITIONS.contains(name)) {
                words.add(name.equals("cell") ? "at" : name).add(text);
            } else {
                settings.add(Boolean.TRUE.equals(value) ? name : name + " " + text);
            }
        });
        return words + settings.toString();
    }

    /** The reason without the UE's name, which the line already has. */
    public static String reason(StepResult result) {
        String name = result.getUe() + ": ";
        return result.getReason().substring(result.getReason().startsWith(name) ? name.length() : 0);
    }

    private static String summary(StepResult result) {
        StringJoiner parts = new StringJoiner(", ");
        if (!result.getKind().isEmpty()) {
            parts.add(result.getKind() + (result.hasNcc() ? ", NCC " + result.getNcc() : ""));
        } else if (result.getState() != UeState.UE_STATE_UNSPECIFIED) {
            parts.add(Names.of(result.getState()) + (result.getCell().isEmpty() ? "" : " in " + result.getCell()));
        }
        if (result.hasAudit()) {
            parts.add(AuditText.summary(result.getAudit()));
        }
        if (result.hasSession()) {
            parts.add("session " + result.getSession());
        }
        if (result.hasData()) {
            parts.add(data(result.getData()));
        }
        if (result.getMessages() > 0) {
            parts.add(result.getMessages() + (result.getMessages() == 1 ? " message" : " messages"));
            parts.add(Table.number(result.getBytes()) + " bytes");
        }
        if (result.getMicros() > 0) {
            parts.add(Table.number((double) result.getMicros()) + " us"
                    + (result.hasWarm() && !result.getWarm() ? " (cold: includes JVM warm-up)" : ""));
        }
        if (result.getVariantsCount() > 0 && result.getMessages() > 0) {
            return parts + " [" + String.join(", ", result.getVariantsList()) + "]";
        }
        return parts.toString();
    }

    private static String data(DataResult data) {
        return data.getSent() + " packets sent, " + data.getReceived() + " received, " + data.getLost() + " lost"
                + (data.getHandovers() == 0
                        ? ""
                        : ", longest gap at a handover " + Table.number((double) data.getInterruptionMicros()) + " us");
    }
}
