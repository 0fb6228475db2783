package io.akelab.arpf;

import io.akelab.arpf.store.AuthenticationStatus;
import io.akelab.arpf.store.Subscriber;
import io.akelab.crypto.Key;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import java.time.Instant;
import java.util.HexFormat;

/** Converts between a subscriber as files and the API describe it and as the store keeps it. */
public final class SubscriberSpecs {
    private SubscriberSpecs() {}

    /** Takes a description that {@link Subscriptions#normalise} has checked. */
    public static Subscriber read(SubscriberSpec spec) {
        return new Subscriber(
                spec.getName(),
                Supi.parse(spec.getSupi()),
                Key.fromHex(spec.getK()),
                Key.fromHex(spec.getOpc()),
                HexFormat.fromHexDigits(spec.getAmf()),
                Sqn.fromHex(spec.getSqn()),
                Subscriptions.scheme(spec.getSuci()),
                spec.getPlan(),
                spec.getRoutingIndicator(),
                AuthenticationStatus.NONE,
                spec.getAuth().equals(Subscriptions.EAP_AKA_PRIME));
    }

    public static SubscriberSpec write(Subscriber subscriber, boolean showKeys) {
        SubscriberSpec.Builder spec = SubscriberSpec.newBuilder()
                .setName(subscriber.name())
                .setSupi(subscriber.supi().toString())
                .setAmf(HexFormat.of().toHexDigits((short) subscriber.amf()))
                .setSqn(Sqn.hex(subscriber.sqn()))
                .setSuci(Subscriptions.suci(subscriber.scheme()))
                .setPlan(subscriber.plan())
                .setRoutingIndicator(subscriber.routingIndicator())
                .setAuth(subscriber.eapAkaPrime() ? Subscriptions.EAP_AKA_PRIME : "");
        AuthenticationStatus status = subscriber.status();
        status.latest()
                .ifPresent(latest -> spec.getLastAuthenticationBuilder()
                        .setSuccess(status.succeeded())
                        .setTime(time(latest))
                        .setServingNetworkName(latest.servingNetwork())
                        .setLastSuccessTime(time(status.lastSuccess()))
                        .setLastSuccessServingNetworkName(status.lastSuccess().servingNetwork()));
        if (showKeys) {
            spec.setK(subscriber.k().hex()).setOpc(subscriber.opc().hex());
        }
        return spec.build();
    }

    private static String time(AuthenticationStatus.Attempt attempt) {
        return attempt.happened() ? Instant.EPOCH.plusNanos(attempt.unixNanos()).toString() : "";
    }
}
