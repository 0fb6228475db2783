package io.akelab.lab.control.ue;

import io.akelab.lab.client.internal.HandsetNames;

/** A subscriber's name and identity, or an emergency handset's. */
public record Ue(String name, String supi) {
    /** The subscriber whose IMSI an emergency handset of this name claims; any other name stays as it is. */
    public static String subscriberOf(String name) {
        return HandsetNames.subscriberOf(name);
    }
}
