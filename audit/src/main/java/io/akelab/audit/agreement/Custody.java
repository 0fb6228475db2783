package io.akelab.audit.agreement;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyClaim;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.LinkKind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Follows who holds each key, and how they came by it. */
final class Custody {
    /** Parents that no event shows a node to get: Milenage's input and output. */
    private static final Set<String> FROM_THE_USIM = Set.of("k", "ck_ik");

    private final Roles roles;
    private final Findings findings;
    private final Map<String, KeyHistory> keys = new HashMap<>();
    private final Map<String, Integer> lives = new HashMap<>();
    /** By receiver, the messages that a fault altered on a link with no integrity of its own. */
    private final Map<String, Integer> altered = new HashMap<>();

    Custody(Roles roles, Findings findings) {
        this.roles = roles;
        this.findings = findings;
    }

    void stopped(String node) {
        lives.merge(node, 1, Integer::sum);
    }

    void sent(Frame frame) {
        if (frame.getLink() != LinkKind.LINK_KIND_RADIO && frame.getFate().equals("corrupted")) {
            altered.merge(frame.getTo(), 1, Integer::sum);
        }
    }

    void derived(Event event) {
        KeyDerivation derivation = event.getDerivation();
        if (!roles.mayDerive(event.getNode(), derivation.getKey())) {
            notItsOwn(event, "derived", derivation.getKey());
        }
        // A variant may hand out a key of its own outside any UE's events, as SEAI does its ticket key.
        boolean root = derivation.getParent().equals("random")
                || (Roles.isOfVariant(derivation.getParent()) && !keys.containsKey(derivation.getParentFingerprint()))
                || (FROM_THE_USIM.contains(derivation.getParent()) && roles.hasLongTermKey(event.getNode()));
        if (!root) {
            used(event, derivation.getParentFingerprint());
        }
        KeyHistory key = keys.computeIfAbsent(derivation.getFingerprint(), KeyHistory::new);
        if (key.kind.isEmpty()) {
            key.kind = derivation.getKey();
        }
        key.holders.put(event.getNode(), life(event.getNode()));
    }

    void received(Event event) {
        KeyClaim claim = event.getClaim();
        String node = event.getNode();
        KeyHistory key = history(claim.getFingerprint());
        // What the key really is counts, whatever its receiver takes it for.
        String kind = key.kind.isEmpty() ? claim.getKey() : key.kind;
        if (!roles.mayReceive(node, kind)) {
            notItsOwn(event, "received", kind);
        }
        findings.demand(
                Rule.CUSTODY,
                event,
                key,
                () -> key.holders.keySet().stream().anyMatch(holder -> roles.names(claim.getPeer(), holder))
                        || blamesAlteration(node, key),
                () -> "received " + key + " from " + claim.getPeer() + ", which never held it");
        key.holders.put(node, life(node));
    }

    /** The key that an event uses, which its node must hold. */
    KeyHistory used(Event event, String fingerprint) {
        KeyHistory key = history(fingerprint);
        Integer life = life(event.getNode());
        // A node's own events are in order, so nothing later can make up for this.
        if (!life.equals(key.holders.put(event.getNode(), life))) {
            findings.demand(
                    Rule.CUSTODY, event, key, () -> false, () -> "used " + key + " without deriving or receiving it");
        }
        return key;
    }

    /** One altered message explains one key that nobody derived. Such a key still has to meet every other rule. */
    private boolean blamesAlteration(String node, KeyHistory key) {
        boolean explained = key.kind.isEmpty() && altered.getOrDefault(node, 0) > 0;
        if (explained) {
            altered.merge(node, -1, Integer::sum);
        }
        return explained;
    }

    private KeyHistory history(String fingerprint) {
        KeyHistory key = keys.get(fingerprint);
        if (key == null) {
            key = new KeyHistory(fingerprint);
            key.inherited = true;
            keys.put(fingerprint, key);
        }
        return key;
    }

    private int life(String node) {
        return lives.getOrDefault(node, 0);
    }

    private void notItsOwn(Event event, String how, String kind) {
        findings.broken(
                Rule.CUSTODY, event, how + " " + kind + ", which no " + roles.of(event.getNode()) + " may hold");
    }
}
