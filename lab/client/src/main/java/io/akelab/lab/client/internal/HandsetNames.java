package io.akelab.lab.client.internal;

/** An emergency handset is named after the subscriber whose IMSI it claims, as in {@code ue1-sos}. */
public final class HandsetNames {
    private static final String SUFFIX = "-sos";

    private HandsetNames() {}

    /** The subscriber that a handset of this name claims to be; any other name stays as it is. */
    public static String subscriberOf(String name) {
        String owner = name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : "";
        return owner.isEmpty() || owner.endsWith(SUFFIX) ? name : owner;
    }
}
