package io.akelab.inspect.internal.check;

import io.akelab.crypto.Plmn;
import io.akelab.wire.WireException;
import io.akelab.wire.ngap.NgapValues;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The PLMN identities that N2 shows for a UE, as NGAP carries them.
 *
 * @param ofUe the PLMN that the UE selected, or else that of its tracking area; empty if the capture has neither
 * @param ofNodes the others: of its cell, and of its gNB and AMF in NG Setup
 */
public record ServingNetworks(List<byte[]> ofUe, List<byte[]> ofNodes) {
    /** The serving network names that are right for this UE. */
    List<String> expected() {
        return names(ofUe.isEmpty() ? ofNodes : ofUe);
    }

    /** Those, and the names of the nodes' PLMNs. */
    List<String> shown() {
        return Stream.concat(names(ofUe).stream(), names(ofNodes).stream())
                .distinct()
                .toList();
    }

    List<Plmn> plmns() {
        return plmns(Stream.concat(ofUe.stream(), ofNodes.stream()).toList());
    }

    private static List<String> names(List<byte[]> identities) {
        return plmns(identities).stream()
                .map(Plmn::servingNetworkName)
                .distinct()
                .toList();
    }

    /** Peers write a three-digit MNC in NGAP's order or in NAS's, so both readings count. */
    private static List<Plmn> plmns(List<byte[]> identities) {
        Set<Plmn> plmns = new LinkedHashSet<>();
        for (byte[] identity : identities) {
            try {
                plmns.add(NgapValues.plmn(identity));
                plmns.add(Plmn.fromBytes(identity));
            } catch (WireException notDigits) {
                // Such an identity names no network, and the search for the name goes on without it.
            }
        }
        return List.copyOf(plmns);
    }
}
