package io.akelab.lab.internal.intercept;

import io.akelab.crypto.Key;
import io.akelab.lab.control.events.Recent;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The keys with which an attacker opens RRC and NAS messages. Each is tried on every protected PDU, so only the latest are kept. */
final class AttackerKeys {
    private static final int MOST = 256;

    private final Map<String, Key> byFingerprint = new Recent<>(MOST);

    void add(Key key) {
        byFingerprint.put(key.fingerprint(), key);
    }

    List<Key> latestFirst() {
        List<Key> keys = new ArrayList<>(byFingerprint.values());
        Collections.reverse(keys);
        return keys;
    }

    /** {@code shown} is the field that names it, for an error. */
    Key withFingerprint(String shown, String fingerprint) {
        Key key = byFingerprint.get(fingerprint);
        if (key == null) {
            throw Refusals.invalid("set: " + shown + ": the attacker holds no key with "
                    + (fingerprint.length() > 16 ? "that fingerprint" : "the fingerprint " + Names.quote(fingerprint)));
        }
        return key;
    }
}
