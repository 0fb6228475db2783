package io.akelab.arpf.store;

import io.akelab.crypto.Key;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;

/**
 * What the home network knows of one subscription.
 *
 * @param amf the authentication management field of its vectors
 * @param sqn the last SQN issued
 * @param routingIndicator what its SUCIs show in the clear; empty for the default
 * @param status kept by the store, whatever a subscriber is added with
 * @param eapAkaPrime whether 5G authenticates it by EAP-AKA', in place of 5G-AKA
 */
public record Subscriber(
        String name,
        Supi supi,
        Key k,
        Key opc,
        int amf,
        long sqn,
        SuciScheme scheme,
        String plan,
        String routingIndicator,
        AuthenticationStatus status,
        boolean eapAkaPrime) {
    private static final int MAX_TEXT = 255;

    public Subscriber {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("a subscriber's name must not be empty");
        }
        checkText("name", name);
        checkText("plan", plan);
        if (k.length() != 16 || opc.length() != 16) {
            throw new IllegalArgumentException("K and OPc must be 16 octets each");
        }
        if (amf < 0 || amf > 0xffff) {
            throw new IllegalArgumentException("the AMF field must fit in 2 octets");
        }
        if (routingIndicator.length() > 4 || !routingIndicator.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw new IllegalArgumentException("a routing indicator must be one to four digits");
        }
        Sqn.check(sqn);
    }

    /** Of a subscriber that 5G-AKA authenticates. */
    public Subscriber(
            String name,
            Supi supi,
            Key k,
            Key opc,
            int amf,
            long sqn,
            SuciScheme scheme,
            String plan,
            String routingIndicator,
            AuthenticationStatus status) {
        this(name, supi, k, opc, amf, sqn, scheme, plan, routingIndicator, status, false);
    }

    /** With the default routing indicator, and not yet authenticated. */
    public Subscriber(String name, Supi supi, Key k, Key opc, int amf, long sqn, SuciScheme scheme, String plan) {
        this(name, supi, k, opc, amf, sqn, scheme, plan, "", AuthenticationStatus.NONE);
    }

    public Subscriber withSqn(long newSqn) {
        return newSqn == sqn
                ? this
                : new Subscriber(name, supi, k, opc, amf, newSqn, scheme, plan, routingIndicator, status, eapAkaPrime);
    }

    Subscriber withStatus(AuthenticationStatus newStatus) {
        return newStatus.equals(status)
                ? this
                : new Subscriber(name, supi, k, opc, amf, sqn, scheme, plan, routingIndicator, newStatus, eapAkaPrime);
    }

    static void checkText(String field, String text) {
        boolean valid = text.length() <= MAX_TEXT;
        for (int i = 0; valid && i < text.length(); i++) {
            valid = !Character.isISOControl(text.charAt(i));
        }
        if (!valid) {
            throw new IllegalArgumentException("a subscriber's " + field + " must be at most " + MAX_TEXT
                    + " characters, with no control characters");
        }
    }
}
