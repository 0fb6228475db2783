package io.akelab.lab.files.internal;

import io.akelab.crypto.Key;
import io.akelab.proto.control.InterceptedMessage;
import java.util.regex.Pattern;

/** Keeps the keys in a captured message from being shown. */
public final class CapturedKeys {
    /** The paths of fields that hold keys. A field of a plug-in that has not been loaded may hold anything. */
    private static final Pattern KEY = Pattern.compile("(.*\\.)?(key|nh|ck_ik(_prime)?|k_[^.]*|field_[0-9]+)");

    private CapturedKeys() {}

    /** The message with a fingerprint for each key, and without its payload. */
    public static InterceptedMessage hidden(InterceptedMessage message) {
        InterceptedMessage.Builder hidden = message.toBuilder().clearPayload();
        message.getFieldsMap().forEach((path, value) -> {
            if (KEY.matcher(path).matches() && !value.startsWith("#")) {
                hidden.putFields(
                        path,
                        value.matches("[0-9a-f]{64}") ? "#" + Key.fromHex(value).fingerprint() : "hidden");
            }
        });
        return hidden.build();
    }
}
