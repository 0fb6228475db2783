package io.akelab.wire.ngap;

import io.akelab.wire.WireException;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of protocol IEs. A value is decoded when it is asked for, so a fault in one IE leaves the others readable. */
public final class IeList {
    private final Struct body;
    private final List<ProtocolIe> ies;

    /** Bit n is set if some IE's id is n modulo 64. Most look-ups are for an IE that is absent. */
    private final long ids;

    private IeList(Struct body) {
        this.body = body;
        this.ies = body.get(Containers.PROTOCOL_IES);
        long seen = 0;
        for (int i = 0; i < ies.size(); i++) {
            seen |= 1L << (ies.get(i).id() & 63);
        }
        this.ids = seen;
    }

    public static IeList of(List<ProtocolIe> ies) {
        return new IeList(Containers.BODY.of(Containers.PROTOCOL_IES.is(List.copyOf(ies))));
    }

    static Type<IeList> type(String name) {
        return Containers.BODY.map(name, IeList::new, list -> list.body);
    }

    /** Every IE, declared or not, in the order in which they travel. */
    public List<ProtocolIe> all() {
        return ies;
    }

    /** The IE's value, or null if it is absent. Throws a {@link WireException} if it is malformed. */
    public <T> @Nullable T find(Ie<T> ie) {
        if ((ids & (1L << (ie.id() & 63))) == 0) {
            return null;
        }
        for (int i = 0; i < ies.size(); i++) {
            if (ies.get(i).id() == ie.id()) {
                return ie.type().decode(ies.get(i).value());
            }
        }
        return null;
    }

    /** The IE's value. Throws a {@link WireException} if it is absent or malformed. */
    public <T> T get(Ie<T> ie) {
        T value = find(ie);
        if (value == null) {
            throw new WireException("the IE " + ie.name() + " is missing");
        }
        return value;
    }
}
