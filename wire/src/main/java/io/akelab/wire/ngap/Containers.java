package io.akelab.wire.ngap;

import static io.akelab.wire.per.Types.choice;
import static io.akelab.wire.per.Types.extensibleSequence;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.octets;
import static io.akelab.wire.per.Types.sequenceOf;

import io.akelab.wire.per.Component;
import io.akelab.wire.per.FieldType;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Size;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.Arrays;
import java.util.List;

/** The containers through which NGAP is extended (TS 38.413 9.4.8), and the forms of type that use them. */
public final class Containers {
    private static final List<Criticality> CRITICALITIES = List.of(Criticality.values());

    public static final Type<Criticality> CRITICALITY = integer("Criticality", 0, 2)
            .map("Criticality", index -> CRITICALITIES.get(index.intValue()), value -> (long) value.ordinal());
    public static final Type<Long> IE_ID = integer("ProtocolIE-ID", 0, 65535);

    private static final Type<byte[]> VALUE = octets("value");
    private static final Type<ProtocolIe> FIELD = new FieldType<>(
            "ProtocolIE-Field",
            IE_ID,
            CRITICALITY,
            VALUE,
            (id, criticality, value) -> new ProtocolIe((int) id, criticality, value),
            ie -> new Component<?>[] {IE_ID.is((long) ie.id()), CRITICALITY.is(ie.criticality()), VALUE.is(ie.value())
            });

    /** The last component of nearly every sequence. */
    public static final Type<List<ProtocolIe>> IE_EXTENSIONS = sequenceOf("iE-Extensions", Size.of(1, 65535), FIELD);
    /** The last alternative of every choice. */
    public static final Type<ProtocolIe> CHOICE_EXTENSIONS = FIELD.as("choice-Extensions");

    static final Type<List<ProtocolIe>> PROTOCOL_IES = sequenceOf("protocolIEs", Size.of(0, 65535), FIELD);
    /** The body of every message, and of the two session transfers that are built like one. */
    static final SequenceType BODY = extensibleSequence("the list of IEs", PROTOCOL_IES);

    private Containers() {}

    /** A SEQUENCE that ends in optional iE-Extensions and an extension marker. */
    static SequenceType struct(String name, Type<?>... components) {
        return extensibleSequence(name, append(components, IE_EXTENSIONS.optional()));
    }

    /** A CHOICE that ends in choice-Extensions. */
    static Type<Component<?>> oneOf(String name, Type<?>... alternatives) {
        return choice(name, append(alternatives, CHOICE_EXTENSIONS));
    }

    /** A SEQUENCE OF from 1 to {@code max} items. */
    static Type<List<Struct>> list(String name, int max, SequenceType item) {
        return sequenceOf(name, Size.of(1, max), item);
    }

    private static Type<?>[] append(Type<?>[] types, Type<?> last) {
        Type<?>[] all = Arrays.copyOf(types, types.length + 1);
        all[types.length] = last;
        return all;
    }
}
