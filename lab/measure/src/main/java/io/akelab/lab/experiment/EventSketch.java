package io.akelab.lab.experiment;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.text.EventText;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What two runs of the same steps have in common about an event: all but its time, identifiers and random octets.
 *
 * @param name who did what, such as {@code gnb1 sends HandoverRequest to gnb2}
 * @param fields a frame's settings and counters by name, and the names of the octet strings that it has
 */
record EventSketch(String name, Map<String, String> fields) {
    private static final Set<String> MAIN_KEYS =
            Set.of("k_ausf", "k_seaf", "k_amf", "k_asme", "k_gnb", "k_enb", "nh", "k_ho");
    private static final Pattern IDENTIFIER =
            Pattern.compile("(.*_)?(id|ids|rnti|teid|tmsi|guti|sequence|count|run|sqn)");

    /** Empty for an event that a ladder would not show. */
    static Optional<EventSketch> of(Opened opened) {
        Event event = opened.event();
        String node = EventText.party(event.getNode());
        if (event.hasFrame()) {
            Frame frame = event.getFrame();
            Map<String, String> fields = new LinkedHashMap<>();
            Stream.<@Nullable Message>of(Payloads.of(frame), opened.rrc(), opened.nas())
                    .forEach(message -> collect(message, fields));
            String message = frame.getCarries().isEmpty() ? frame.getMessage() : frame.getCarries();
            String fate = frame.getFate().isEmpty() ? "" : " (" + frame.getFate() + ")";
            return Optional.of(new EventSketch(
                    node + " sends " + message + " to " + EventText.party(frame.getTo()) + fate, fields));
        }
        if (MAIN_KEYS.contains(event.getDerivation().getKey())) {
            return plain(node + " derives " + event.getDerivation().getKey() + " from "
                    + event.getDerivation().getParent());
        }
        if (event.hasNote() && !event.getNote().getTopic().equals("timer_expired")) {
            return plain(node + " notes: " + event.getNote().getText());
        }
        return event.getTransition().getOutcome() == Outcome.OUTCOME_FAILURE
                ? plain(node + ": " + EventText.of(event))
                : Optional.empty();
    }

    /** Its name, with the fields in which it differs from the same message in the other run. */
    String beside(@Nullable EventSketch other) {
        if (other == null) {
            return name;
        }
        List<String> own = fields.entrySet().stream()
                .filter(field -> !field.getValue().equals(other.fields.get(field.getKey())))
                .map(field -> (field.getKey() + " " + field.getValue()).strip())
                .toList();
        List<String> lacking = other.fields.keySet().stream()
                .filter(field -> !fields.containsKey(field))
                .toList();
        return name + (own.isEmpty() ? " without " + String.join(", ", lacking) : " with " + String.join(", ", own));
    }

    private static Optional<EventSketch> plain(String name) {
        return Optional.of(new EventSketch(name, Map.of()));
    }

    private static void collect(@Nullable Message message, Map<String, String> fields) {
        if (message == null) {
            return;
        }
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (IDENTIFIER.matcher(field.getName()).matches() || (field.hasPresence() && !message.hasField(field))) {
                continue;
            }
            Object value = message.getField(field);
            for (Object item : value instanceof List<?> items ? items : List.of(value)) {
                if (item instanceof Message inner) {
                    collect(inner, fields);
                } else {
                    text(field, item)
                            .ifPresent(text ->
                                    fields.merge(field.getName(), text, (a, b) -> a.equals(b) ? a : a + " " + b));
                }
            }
        }
    }

    private static Optional<String> text(FieldDescriptor field, Object value) {
        return switch (field.getType()) {
            case FIXED32, FIXED64, UINT64, INT64 -> Optional.empty();
            case BYTES -> ((ByteString) value).isEmpty() ? Optional.empty() : Optional.of("");
            case ENUM ->
                Optional.of(((EnumValueDescriptor) value)
                        .getName()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("^cause_", ""));
            default -> Optional.of(value.toString()).filter(text -> !text.isEmpty());
        };
    }
}
