package io.akelab.spi;

import com.google.protobuf.ByteString;

/** A variant's part in authentication. Each default is what the standard, or else the lab, does. */
public interface AuthenticationHooks {
    AuthenticationHooks NONE = new AuthenticationHooks() {};

    /** The 16 octets that Milenage's f1 takes as RAND in 5G-AKA, at the ARPF and in the USIM. */
    default byte[] macRand(byte[] rand, String servingNetworkName) {
        return rand;
    }

    /** The nonce of a UE's Registration Request. The standard has none. */
    default ByteString registrationNonce(ByteString standard) {
        return standard;
    }

    /** The nonce that ties a core function's request for a vector to its answer, given the nonce that it received. */
    default ByteString requestNonce(ByteString fresh, ByteString received) {
        return fresh;
    }
}
