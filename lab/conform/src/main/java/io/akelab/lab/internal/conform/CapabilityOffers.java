package io.akelab.lab.internal.conform;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.Algorithms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The capabilities that the tester's UEs offer, and the choices that a node's lists demand for them. */
final class CapabilityOffers {
    /** Includes the null algorithms, so that a node that prefers one of them is caught. */
    static final Ies.Capabilities ALL = of(0b1111, 0b1111);

    /** Capabilities, and the best algorithms of a node's lists among them. */
    record Choice(Ies.Capabilities offered, Nea nea, Nia nia) {}

    private CapabilityOffers() {}

    static Ies.Capabilities of(int nea, int nia) {
        return Ies.Capabilities.newBuilder().setNea(nea).setNia(nia).build();
    }

    /** Acceptable to the node, but not {@link #ALL}, so that a case can tell these capabilities from a default. */
    static Ies.Capabilities some(Algorithms lists) {
        int nia = lists.integrity().get(0).id();
        return of(0b0111 | (1 << lists.ciphering().get(0).id()), 0b0110 | (1 << nia));
    }

    /** A UE that offers everything, then one that lacks the first choices, and so on down the lists. */
    static List<Choice> downTheLists(Algorithms lists) {
        List<Choice> choices = new ArrayList<>();
        Ies.Capabilities offered = ALL;
        int lastNea = lists.ciphering().size() - 1;
        int lastNia = lists.integrity().size() - 1;
        for (int i = 0; i <= Math.max(lastNea, lastNia); i++) {
            Nea nea = lists.ciphering().get(Math.min(i, lastNea));
            Nia nia = lists.integrity().get(Math.min(i, lastNia));
            choices.add(new Choice(offered, nea, nia));
            offered = of(
                    offered.getNea() & ~(i < lastNea ? 1 << nea.id() : 0),
                    offered.getNia() & ~(i < lastNia ? 1 << nia.id() : 0));
        }
        return choices;
    }

    /** The keys of one kind of traffic, under the algorithms that a node has named. */
    static TrafficKeys keys(Key parent, KeyType encryption, KeyType integrity, Ies.Algorithms chosen) {
        Supplier<Finding> unknown = () -> Finding.violation("the node chose an algorithm that does not exist");
        return Rat.NR.trafficKeys(
                DerivationLog.NONE,
                parent,
                encryption,
                Nea.ofId(chosen.getNea()).orElseThrow(unknown),
                integrity,
                Nia.ofId(chosen.getNia()).orElseThrow(unknown),
                0);
    }
}
