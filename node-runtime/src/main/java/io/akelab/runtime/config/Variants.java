package io.akelab.runtime.config;

import io.akelab.crypto.Proposals;
import io.akelab.proto.control.VariantSpec;
import java.util.Arrays;
import java.util.List;

/** The switches of the lab's own variants, as a lab description gives them. {@link Topology#labels} names all that are on. */
public record Variants(VariantSpec spec, SessionBinding binding) {
    /** A variant or a cell's behaviour that is on. */
    public record Label(String name, boolean weakened) {
        @Override
        public String toString() {
            return weakened ? name + " (weakened)" : name;
        }
    }

    static Variants read(VariantSpec spec) {
        List<String> keys =
                Arrays.stream(SessionBinding.values()).map(SessionBinding::key).toList();
        int index = spec.getSessionBinding().isEmpty() ? 0 : keys.indexOf(spec.getSessionBinding());
        if (index < 0) {
            throw new SpecException(
                    "variants.session_binding", Names.unknown("session binding", spec.getSessionBinding(), keys));
        }
        return new Variants(spec, SessionBinding.values()[index]);
    }

    /** What f1 takes in place of RAND in 5G-AKA. */
    public byte[] macRand(byte[] rand, String servingNetworkName) {
        return spec.getNetworkNameInMac() ? Proposals.randWithNetwork(rand, servingNetworkName) : rand;
    }
}
