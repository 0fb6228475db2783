package io.akelab.spi;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import java.util.Optional;
import java.util.function.Supplier;

/** A variant's part in authentication. Each default is what the standard, or else the lab, does. */
public interface AuthenticationHooks {
    AuthenticationHooks NONE = new AuthenticationHooks() {};

    /** The 16 octets that Milenage's f1 takes as RAND in 5G-AKA, at the ARPF and in the USIM. */
    default byte[] macRand(byte[] rand, String servingNetworkName) {
        return rand;
    }

    /**
     * The 16 octets that Milenage takes as RAND in 5G-AKA, at the ARPF and in the USIM, given those that travel. RES* and its
     * hash still cover the ones that travel.
     *
     * @param suciKey gives the key that ciphered the SUCI with which this authentication began, at the cost of a curve
     *     operation. It gives nothing under the null scheme, or if the UE was known by its GUTI
     */
    default byte[] usimRand(byte[] rand, Supplier<Optional<Key>> suciKey) {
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
