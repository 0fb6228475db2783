package io.akelab.inspect.internal.exposure;

/**
 * One key of a UE's chain.
 *
 * @param name such as {@code k_gnb#2} or {@code k_amf#1}
 * @param node the gNB or AMF that used it
 * @param origin {@code initial}, {@code rekeyed}, {@code horizontal}, {@code vertical} or {@code unknown}
 * @param reason why it is exposed or unknown; empty if it is safe
 * @param healed whether it is safe and the key before it is exposed
 */
public record AuditedKey(
        String name, long frame, String node, String origin, Exposure exposure, String reason, boolean healed) {}
