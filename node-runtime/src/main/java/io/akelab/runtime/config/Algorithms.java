package io.akelab.runtime.config;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.proto.control.SecuritySpec;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node's priority lists: the algorithms that it may choose, best first (TS 33.501 6.7.1.1, 6.7.3.0). */
public record Algorithms(List<Nea> ciphering, List<Nia> integrity) {
    static final Algorithms DEFAULT =
            new Algorithms(List.of(Nea.NEA2, Nea.NEA1, Nea.NEA3), List.of(Nia.NIA2, Nia.NIA1, Nia.NIA3));

    /** These lists, as a lab or a cell amends them. */
    Algorithms with(String path, SecuritySpec spec) {
        return new Algorithms(
                amend(
                        path + ".nea",
                        spec.hasNea() ? spec.getNea() : null,
                        spec.getNeaOrderList(),
                        ciphering,
                        Nea::ofId),
                amend(
                        path + ".nia",
                        spec.hasNia() ? spec.getNia() : null,
                        spec.getNiaOrderList(),
                        integrity,
                        Nia::ofId));
    }

    /** UMTS has only the null algorithms and SNOW 3G, which therefore stands for every other. */
    Algorithms inUmts() {
        return new Algorithms(
                ciphering.stream()
                        .map(nea -> nea == Nea.NEA0 ? nea : Nea.NEA1)
                        .distinct()
                        .toList(),
                integrity.stream()
                        .map(nia -> nia == Nia.NIA0 ? nia : Nia.NIA1)
                        .distinct()
                        .toList());
    }

    /** Whether it may choose to protect nothing's integrity. */
    public boolean allowsNullIntegrity() {
        return integrity.contains(Nia.NIA0);
    }

    /** As a lab description gives the lists. */
    public SecuritySpec describe() {
        return SecuritySpec.newBuilder()
                .setNea(ciphering.get(0).id())
                .setNia(integrity.get(0).id())
                .addAllNeaOrder(ciphering.stream().map(Nea::id).toList())
                .addAllNiaOrder(integrity.stream().map(Nia::id).toList())
                .build();
    }

    @Override
    public String toString() {
        return ciphering + " with " + integrity;
    }

    private static <A> List<A> amend(
            String path,
            @Nullable Integer first,
            List<Integer> order,
            List<A> inherited,
            IntFunction<Optional<A>> withId) {
        IntFunction<A> read = id -> withId.apply(Values.inRange(path, id, 0, 3)).orElseThrow();
        if (order.isEmpty()) {
            return first == null
                    ? inherited
                    : Stream.concat(Stream.of(read.apply(first)), inherited.stream())
                            .distinct()
                            .toList();
        }
        List<A> listed = order.stream().map(read::apply).toList();
        if (new HashSet<>(listed).size() < listed.size()) {
            throw new SpecException(path, "expected each algorithm once in the list, found " + order);
        }
        if (first != null && !first.equals(order.get(0))) {
            throw new SpecException(
                    path,
                    "expected the first choice to begin the list " + order + ", found "
                            + Integer.toUnsignedString(first));
        }
        return listed;
    }
}
