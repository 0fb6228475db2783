package io.akelab.arpf;

import com.google.protobuf.ByteString;
import io.akelab.arpf.store.Subscriber;
import io.akelab.crypto.Aka;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.KdfEps;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.security.Roots;
import io.akelab.runtime.security.WireKeys;

/** One system's kind of authentication vector, and the role that may have it. */
record Vectors<V>(Role recipient, Maker<V> maker) {
    /** Derives the system's key from a quintet. */
    interface Maker<V> {
        V make(
                DerivationLog log,
                Aka.Vector quintet,
                Subscriber subscriber,
                Core.AuthenticationInfo request,
                Plmn serving,
                String previousNetwork);
    }

    static final Vectors<Core.HomeVector> NR =
            new Vectors<>(Role.AUSF, (log, quintet, subscriber, request, serving, previous) -> {
                String snn = request.getServingNetworkName();
                Core.HomeVector.Builder vector = Core.HomeVector.newBuilder()
                        .setRand(ByteString.copyFrom(quintet.rand()))
                        .setAutn(ByteString.copyFrom(quintet.autn()));
                if (subscriber.eapAkaPrime()) {
                    vector.setXres(ByteString.copyFrom(quintet.res()))
                            .setCkIkPrime(WireKeys.write(
                                    EapAkaPrime.ckIkPrime(log, quintet.ck(), quintet.ik(), snn, quintet.sqnXorAk())));
                } else {
                    vector.setXresStar(ByteString.copyFrom(
                                    Kdf5g.resStar(quintet.ck(), quintet.ik(), snn, quintet.rand(), quintet.res())))
                            .setKAusf(WireKeys.write(
                                    Kdf5g.kAusf(log, quintet.ck(), quintet.ik(), snn, quintet.sqnXorAk())));
                }
                return vector.setSupi(subscriber.supi().toString())
                        .setPlan(subscriber.plan())
                        .setNonce(request.getNonce())
                        .setPreviousNetwork(previous)
                        .build();
            });

    static final Vectors<Core.DirectVector> EPS = new Vectors<>(
            Role.MME,
            (log, quintet, subscriber, request, serving, previous) -> direct(quintet, subscriber, request, previous)
                    .setKAsme(
                            WireKeys.write(KdfEps.kAsme(log, quintet.ck(), quintet.ik(), serving, quintet.sqnXorAk())))
                    .build());

    static final Vectors<Core.DirectVector> UMTS = new Vectors<>(
            Role.SGSN,
            (log, quintet, subscriber, request, serving, previous) -> direct(quintet, subscriber, request, previous)
                    .setCkIk(WireKeys.write(Roots.ckIk(log, quintet.ck(), quintet.ik())))
                    .build());

    /** The separation bit is clear only where CK and IK leave the home network (TS 33.401 6.1.2). */
    int amf(Subscriber subscriber) {
        return recipient == Role.SGSN ? subscriber.amf() & ~Aka.SEPARATION_BIT : subscriber.amf() | Aka.SEPARATION_BIT;
    }

    private static Core.DirectVector.Builder direct(
            Aka.Vector quintet, Subscriber subscriber, Core.AuthenticationInfo request, String previous) {
        return Core.DirectVector.newBuilder()
                .setPreviousNetwork(previous)
                .setRand(ByteString.copyFrom(quintet.rand()))
                .setAutn(ByteString.copyFrom(quintet.autn()))
                .setXres(ByteString.copyFrom(quintet.res()))
                .setPlan(subscriber.plan())
                .setNonce(request.getNonce());
    }
}
