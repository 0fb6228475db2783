package io.akelab.lab.load;

import io.akelab.crypto.Rat;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A kind of handover that can be measured, and the two cells that suit it best. */
record Kind(String key, Via via) {
    static final Kind SEAI = new Kind("seai", Via.VIA_SEAI);

    private static final List<Kind> STANDARD = List.of(
            new Kind("xn_horizontal", Via.VIA_XN),
            new Kind("xn_vertical", Via.VIA_XN),
            new Kind("n2", Via.VIA_N2),
            new Kind("n2_rekey", Via.VIA_N2),
            new Kind("x2_horizontal", Via.VIA_X2),
            new Kind("x2_vertical", Via.VIA_X2),
            new Kind("s1", Via.VIA_S1),
            new Kind("n26_to_lte", Via.VIA_N26),
            new Kind("n26_to_nr", Via.VIA_N26),
            new Kind("s3_to_umts", Via.VIA_S3),
            new Kind("s3_to_lte", Via.VIA_S3));

    /** Indexes of two cells. */
    record Pair(int first, int second) implements Preparation.Placement {
        @Override
        public int home(int ue) {
            return first;
        }

        @Override
        public boolean allows(int cell) {
            return cell == first || cell == second;
        }

        int other(int cell) {
            return cell == first ? second : first;
        }
    }

    /** The standard's kinds, and then the routes of the lab's variants. */
    static List<Kind> all(Topology topology) {
        return Stream.concat(
                        // Only the core can decide to re-key.
                        STANDARD.stream()
                                .filter(kind -> !kind.rekeys() || !topology.n2().hasOutsideCore()),
                        topology.variantRoutes().stream()
                                .map(route -> route.equals(SEAI.key) ? SEAI : new Kind(route, Via.VIA_UNSPECIFIED)))
                .toList();
    }

    /** SEAI is known in any lab, so that a cell can say that the variant is off. */
    static Kind named(Topology topology, String key) {
        List<Kind> known = Stream.concat(all(topology).stream(), Stream.of(SEAI))
                .distinct()
                .toList();
        return known.stream()
                .filter(kind -> kind.key.equals(key))
                .findFirst()
                .orElseThrow(() -> Refusals.invalid("kinds: "
                        + Names.unknown(
                                "kind", key, known.stream().map(Kind::key).toList())));
    }

    /** What an order names it by, if it is a plug-in's; empty otherwise. */
    String route() {
        return via == Via.VIA_UNSPECIFIED ? key : "";
    }

    boolean isOfVariant() {
        return !STANDARD.contains(this);
    }

    boolean horizontal() {
        return !isOfVariant() && key.endsWith("_horizontal");
    }

    boolean rekeys() {
        return via == Via.VIA_N2 && key.equals("n2_rekey");
    }

    /** Of the pairs that allow it, the first with the least else happening in a handover. */
    Optional<Pair> pair(List<Cell> cells) {
        return IntStream.range(0, cells.size())
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, cells.size()).mapToObj(second -> new Pair(first, second)))
                .filter(pair -> possible(cells.get(pair.first), cells.get(pair.second)))
                .max(Comparator.comparingInt(pair -> merit(cells.get(pair.first), cells.get(pair.second))));
    }

    private boolean possible(Cell a, Cell b) {
        if (isOfVariant()) {
            return a.rat() == Rat.NR && a.amf().equals(b.amf());
        }
        return a.coreVia(b) == via || (a.directVia() == via && a.reachesOverXn(b) && (horizontal() || honest(a, b)));
    }

    private static int merit(Cell a, Cell b) {
        return (honest(a, b) ? 4 : 0) + (a.amf().equals(b.amf()) ? 2 : 0) + (a.tac() == b.tac() ? 1 : 0);
    }

    private static boolean honest(Cell a, Cell b) {
        return a.behaviour() == Cell.Behaviour.HONEST && b.behaviour() == Cell.Behaviour.HONEST;
    }
}
