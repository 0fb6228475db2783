package io.akelab.testing.internal.nodes;

import io.akelab.proto.Ies;

/** Values that the tests of several nodes need. */
public final class Samples {
    public static final String SUPI = "imsi-001010000000001";

    /** Bits 0 to 3: every algorithm. */
    public static final Ies.Capabilities ALL_ALGORITHMS =
            Ies.Capabilities.newBuilder().setNea(0xf).setNia(0xf).build();

    public static final Ies.Algorithms AES =
            Ies.Algorithms.newBuilder().setNea(2).setNia(2).build();

    /** A session that the default plan allows. */
    public static final Ies.Session SESSION = Ies.Session.newBuilder()
            .setId(1)
            .setDnn("internet")
            .setUpf("upf1")
            .setTeid(0x1234)
            .setQos(Ies.Qos.newBuilder().setFiveQi(9))
            .build();

    private Samples() {}
}
