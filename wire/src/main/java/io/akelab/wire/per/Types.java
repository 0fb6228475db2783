package io.akelab.wire.per;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Declares ASN.1 types. */
public final class Types {
    private Types() {}

    public static Type<Long> integer(String name, long min, long max) {
        return new IntegerType(name, min, max, false);
    }

    public static Type<Long> extensibleInteger(String name, long min, long max) {
        return new IntegerType(name, min, max, true);
    }

    /** Takes the identifiers with white space between them, and {@code ...} where the extension marker stands. */
    public static Type<String> enumerated(String name, String identifiers) {
        return new EnumeratedType(name, List.of(identifiers.strip().split("\\s+", -1)));
    }

    public static Type<Bits> bits(String name, int length) {
        return bits(name, Size.of(length));
    }

    public static Type<Bits> bits(String name, Size size) {
        return new StringType(name, size, 1);
    }

    /** A BIT STRING of a fixed size, up to 64, whose value is a number. */
    public static Type<Long> numberInBits(String name, int length) {
        return bits(name, length).map(name, Bits::toLong, value -> Bits.of(value, length));
    }

    /** An OCTET STRING of a fixed size, up to 8, whose value is a number. It is encoded as that many bits would be. */
    public static Type<Long> numberInOctets(String name, int length) {
        return numberInBits(name, 8 * length);
    }

    /** An OCTET STRING of any size, which is encoded as an open type is. */
    public static Type<byte[]> octets(String name) {
        return octets(name, Size.ANY);
    }

    public static Type<byte[]> octets(String name, Size size) {
        return new StringType(name, size, 8).map(name, Bits::shared, value -> Bits.wrap(value, 8 * value.length));
    }

    /** A PrintableString. Its alphabet is not enforced, because real nodes have names with characters outside it. */
    public static Type<String> printable(String name, Size size) {
        return octets(name, size)
                .map(
                        name,
                        value -> new String(value, StandardCharsets.ISO_8859_1),
                        value -> value.getBytes(StandardCharsets.ISO_8859_1));
    }

    public static <T> Containing<T> containing(Type<T> contained) {
        return new Containing<>(contained);
    }

    public static SequenceType sequence(String name, Type<?>... components) {
        return new SequenceType(name, false, List.of(components));
    }

    /** A SEQUENCE whose components are followed by an extension marker. */
    public static SequenceType extensibleSequence(String name, Type<?>... components) {
        return new SequenceType(name, true, List.of(components));
    }

    public static <T> Type<List<T>> sequenceOf(String name, Size size, Type<T> item) {
        return new ListType<>(name, size, item);
    }

    public static Type<Component<?>> choice(String name, Type<?>... alternatives) {
        return new ChoiceType(name, List.of(alternatives));
    }
}
