package io.akelab.wire.per;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a random value of any type, with each optional component and each alternative now and then. */
public final class RandomValues {
    private final Random random;
    private final Function<Type<?>, Object> special;

    /** {@code special} gives the values whose content the type does not describe, and null for all others. */
    public RandomValues(Random random, Function<Type<?>, Object> special) {
        this.random = random;
        this.special = special;
    }

    @SuppressWarnings("unchecked") // Each branch makes a value of its own type's class.
    public <T> T of(Type<T> type) {
        Object given = special.apply(type);
        return (T) (given != null ? given : make(type));
    }

    private Object make(Type<?> type) {
        if (type instanceof MappedType<?, ?> mapped) {
            return mapped(mapped);
        } else if (type instanceof Containing<?> containing) {
            return encoded(containing.contained());
        } else if (type instanceof IntegerType integer) {
            return integer.min + (random.nextLong(integer.max - integer.min + 1) >> (8 * random.nextInt(2)));
        } else if (type instanceof EnumeratedType enumerated) {
            return enumerated.root.get(random.nextInt(enumerated.root.size()));
        } else if (type instanceof StringType string) {
            int bits = string.unit * count(string.size, 40);
            byte[] octets = new byte[bits / 8 + 1];
            random.nextBytes(octets);
            return Bits.wrap(new PerReader(octets).field(bits), bits);
        } else if (type instanceof ListType<?> list) {
            return Stream.generate(() -> of(list.item))
                    .limit(count(list.size, 2))
                    .toList();
        } else if (type instanceof ChoiceType choice) {
            // The last alternative is the one for extensions.
            return component(choice.alternatives.get(random.nextInt(choice.alternatives.size() - 1)));
        }
        SequenceType sequence = (SequenceType) type;
        return sequence.of(IntStream.range(0, sequence.components.size())
                .filter(i -> !sequence.optional.get(i)
                        || (random.nextBoolean()
                                && !sequence.components.get(i).name().equals("iE-Extensions")))
                .mapToObj(i -> component(sequence.components.get(i)))
                .toArray(Component<?>[]::new));
    }

    private int count(Size size, int spread) {
        return size.min() + random.nextInt(Math.min(spread, size.max() - size.min()) + 1);
    }

    private <T> Component<T> component(Type<T> type) {
        return type.is(of(type));
    }

    private <T> byte[] encoded(Type<T> type) {
        return type.encode(of(type));
    }

    private <B, T> T mapped(MappedType<B, T> type) {
        return type.decoded.apply(of(type.base));
    }
}
