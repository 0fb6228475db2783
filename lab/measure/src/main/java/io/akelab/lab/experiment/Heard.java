package io.akelab.lab.experiment;

import io.akelab.proto.control.InterceptedMessage;
import io.akelab.proto.control.LinkKind;
import java.util.HexFormat;
import java.util.Map;

/**
 * A message as an experiment's attacker has it: where it was seen, and what can be read in its bytes. The lab also says
 * whose message it is, and that is left out here, so that no conclusion can rest on it.
 */
record Heard(long id, LinkKind link, String from, String to, Map<String, String> fields) {
    static Heard of(InterceptedMessage message) {
        return new Heard(
                message.getId(), message.getLink(), message.getFrom(), message.getTo(), message.getFieldsMap());
    }

    /** Whether the bytes show it to be this message, or to carry this NAS message. */
    boolean is(String message) {
        return get("message").equals(message) || get("nas.message").equals(message);
    }

    /** Empty if it has no such field, or that cannot be read. */
    String get(String field) {
        return fields.getOrDefault(field, "");
    }

    byte[] octets(String field) {
        return HexFormat.of().parseHex(get(field));
    }
}
