package io.akelab.lab.load;

import io.akelab.crypto.Rat;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A kind of handover that can be measured, and the two cells that suit it best. */
enum Kind {
    XN_HORIZONTAL(Via.VIA_XN),
    XN_VERTICAL(Via.VIA_XN),
    N2(Via.VIA_N2),
    N2_REKEY(Via.VIA_N2),
    X2_HORIZONTAL(Via.VIA_X2),
    X2_VERTICAL(Via.VIA_X2),
    S1(Via.VIA_S1),
    N26_TO_LTE(Via.VIA_N26),
    N26_TO_NR(Via.VIA_N26),
    S3_TO_UMTS(Via.VIA_S3),
    S3_TO_LTE(Via.VIA_S3),
    SEAI(Via.VIA_SEAI);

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

    final String key = name().toLowerCase(Locale.ROOT);
    final Via via;

    Kind(Via via) {
        this.via = via;
    }

    static Kind named(String key) {
        List<String> keys = Arrays.stream(values()).map(kind -> kind.key).toList();
        if (!keys.contains(key)) {
            throw Refusals.invalid("kinds: " + Names.unknown("kind", key, keys));
        }
        return values()[keys.indexOf(key)];
    }

    boolean horizontal() {
        return this == XN_HORIZONTAL || this == X2_HORIZONTAL;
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
        if (this == SEAI) {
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
