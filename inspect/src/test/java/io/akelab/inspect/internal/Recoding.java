package io.akelab.inspect.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.IeList;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.ProtocolIe;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Containing;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Decodes every declared IE of a message to its last component, and encodes it again. */
final class Recoding {
    private Recoding() {}

    /** Asserts that each gives back its octets, and returns the ids of the IEs that are not declared. */
    static Set<Integer> assertSameOctets(IeList ies) {
        Set<Integer> undeclared = new TreeSet<>();
        for (ProtocolIe each : ies.all()) {
            Ie<?> ie = Ies.byId(each.id());
            if (ie == null) {
                undeclared.add(each.id());
            } else {
                recode(ie.type(), each.value(), undeclared);
            }
        }
        return undeclared;
    }

    private static <T> void recode(Type<T> type, byte[] octets, Set<Integer> undeclared) {
        T value = type.decode(octets);
        assertThat(HexFormat.of().formatHex(type.encode(value)))
                .as(type.name())
                .isEqualTo(HexFormat.of().formatHex(octets));
        descend(value, undeclared);
    }

    private static void descend(Object value, Set<Integer> undeclared) {
        if (value instanceof List<?> items) {
            items.forEach(item -> descend(item, undeclared));
        } else if (value instanceof Struct struct) {
            descend(struct.components(), undeclared);
        } else if (value instanceof IeList ies) {
            undeclared.addAll(assertSameOctets(ies));
        } else if (value instanceof Component<?> component) {
            if (component.type() instanceof Containing<?> containing) {
                recode(containing.contained(), (byte[]) component.value(), undeclared);
            } else {
                descend(component.value(), undeclared);
            }
        }
    }
}
