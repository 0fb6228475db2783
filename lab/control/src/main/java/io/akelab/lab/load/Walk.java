package io.akelab.lab.load;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.N2;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws each UE's procedures and target cells. A UE's draws depend on the seed alone, not on how the run is timed. */
final class Walk implements Preparation.Placement {
    /** What a load's mix can name. */
    enum Move {
        HANDOVER,
        XN,
        N2,
        N2_REKEY,
        REGISTER,
        IDLE;

        final String key = name().toLowerCase(Locale.ROOT);
    }

    /** One handover. */
    record Hop(int target, Via via, boolean rekey) {}

    private final long seed;
    private final Move[] moves;

    /** Running totals of the weights of {@link #moves}. */
    private final long[] thresholds;

    /** By move and cell: the handovers that the cell can make of it. */
    private final Map<Move, Hop[][]> hops = new EnumMap<>(Move.class);

    private final int[] homes;
    private final int[] draws;

    Walk(List<Cell> cells, Map<String, Integer> mix, long seed, int ues) {
        this.seed = seed;
        Map<Move, Long> weights = read(mix);
        moves = weights.keySet().toArray(Move[]::new);
        thresholds = weights.values().stream().mapToLong(Long::longValue).toArray();
        Arrays.parallelPrefix(thresholds, Long::sum);
        for (Move move : List.of(Move.HANDOVER, Move.XN, Move.N2, Move.N2_REKEY)) {
            Hop[][] ofMove = cells.stream().map(cell -> hops(move, cell, cells)).toArray(Hop[][]::new);
            if (weights.containsKey(move) && Arrays.stream(ofMove).allMatch(ofCell -> ofCell.length == 0)) {
                throw Refusals.notAllowed("mix: the lab has no two cells that allow " + move.key);
            }
            hops.put(move, ofMove);
        }
        BitSet suitable = suitable(cells.size());
        if (suitable.isEmpty()) {
            Hop[][] starts = requireNonNull(hops.get(weights.containsKey(Move.XN) ? Move.XN : Move.HANDOVER));
            homes = IntStream.range(0, cells.size())
                    .filter(cell -> starts[cell].length > 0)
                    .toArray();
        } else {
            hops.replaceAll((move, ofMove) -> Arrays.stream(ofMove)
                    .map(ofCell -> Arrays.stream(ofCell)
                            .filter(hop -> suitable.get(hop.target()))
                            .toArray(Hop[]::new))
                    .toArray(Hop[][]::new));
            homes = suitable.stream().toArray();
        }
        draws = new int[ues];
    }

    /** The cells among which a UE can always make whichever handover of the mix it draws. There may be none. */
    private BitSet suitable(int cells) {
        BitSet suitable = new BitSet();
        suitable.set(0, cells);
        for (int before = -1; suitable.cardinality() != before; ) {
            before = suitable.cardinality();
            for (Move move : moves) {
                Hop[][] ofMove = hops.get(move);
                for (int cell = 0; ofMove != null && cell < cells; cell++) {
                    if (Arrays.stream(ofMove[cell]).noneMatch(hop -> suitable.get(hop.target()))) {
                        suitable.clear(cell);
                    }
                }
            }
        }
        return suitable;
    }

    private static Hop[] hops(Move move, Cell from, List<Cell> cells) {
        List<Hop> hops = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Cell to = cells.get(i);
            Via via =
                    move == Move.HANDOVER ? Via.VIA_UNSPECIFIED : move == Move.XN ? from.directVia() : from.coreVia(to);
            boolean allowed = switch (move) {
                case XN -> from.reachesOverXn(to);
                case N2 -> via == Via.VIA_N2 || via == Via.VIA_S1;
                case N2_REKEY -> via == Via.VIA_N2;
                default -> from.reaches(to);
            };
            if (allowed && to.id() != from.id()) {
                hops.add(new Hop(i, via, move == Move.N2_REKEY));
            }
        }
        if (hops.isEmpty() && move == Move.HANDOVER && from.reaches(from)) {
            hops.add(new Hop(cells.indexOf(from), Via.VIA_INTRA, false));
        }
        return hops.toArray(Hop[]::new);
    }

    private static Map<Move, Long> read(Map<String, Integer> mix) {
        List<String> keys = Arrays.stream(Move.values()).map(move -> move.key).toList();
        Map<Move, Long> weights = new EnumMap<>(Move.class);
        (mix.isEmpty() ? Map.of(Move.HANDOVER.key, 1) : mix).forEach((key, weight) -> {
            if (!keys.contains(key)) {
                throw Refusals.invalid("mix: " + Names.unknown("procedure", key, keys));
            }
            if (weight != 0) {
                weights.put(Move.values()[keys.indexOf(key)], Integer.toUnsignedLong(weight));
            }
        });
        if (weights.isEmpty()) {
            throw Refusals.invalid("mix: expected a weight above 0");
        }
        return weights;
    }

    @Override
    public int home(int ue) {
        return homes[Math.floorMod(seed + ue, homes.length)];
    }

    @Override
    public boolean allows(int cell) {
        return Arrays.binarySearch(homes, cell) >= 0;
    }

    Move move(int ue) {
        long drawn = draw(ue, thresholds[thresholds.length - 1]);
        int index = 0;
        while (drawn >= thresholds[index]) {
            index++;
        }
        return moves[index];
    }

    /** Each move's part of the weights. */
    Map<Move, Double> shares() {
        Map<Move, Double> shares = new EnumMap<>(Move.class);
        for (int i = 0; i < moves.length; i++) {
            shares.put(
                    moves[i],
                    (double) (thresholds[i] - (i == 0 ? 0 : thresholds[i - 1]))
                            / (double) thresholds[moves.length - 1]);
        }
        return shares;
    }

    /** Whether the move is a handover that the cell cannot make. */
    boolean lacks(int cell, Move move) {
        Hop[][] ofMove = hops.get(move);
        return ofMove != null && ofMove[cell].length == 0;
    }

    /** A handover of this kind or, if the cell has none, of any. */
    Hop hop(int ue, int cell, Move move) {
        Hop[] own = requireNonNull(hops.get(move))[cell];
        Hop[] choice = own.length > 0 ? own : requireNonNull(hops.get(Move.HANDOVER))[cell];
        return choice[(int) draw(ue, choice.length)];
    }

    /** SplitMix64's finaliser over the seed, the UE and the number of its draw. */
    private long draw(int ue, long bound) {
        long z = seed + 0x9e3779b97f4a7c15L * (((long) ue << 32) + ++draws[ue]);
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return Math.floorMod(z ^ (z >>> 31), bound);
    }
}
