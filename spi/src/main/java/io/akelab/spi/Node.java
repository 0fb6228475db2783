package io.akelab.spi;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.random.RandomGenerator;

/** What every node offers a variant. Take time and randomness from here, so that a simulation's seed replays. */
public interface Node {
    String name();

    /** The lab file's value for one of the variant's settings, or else its default. */
    <T> T setting(Setting<T> setting);

    /** Every cell of the lab. */
    List<CellInfo> cells();

    RandomGenerator random();

    /** A monotonic clock. */
    long nanoTime();

    long unixNanos();

    /** The length of one of the lab's timers, by its name in a lab file. */
    long timerNanos(String timer);

    /** Fresh random octets. The audit takes an input of a key step for unguessable only if it has 16 or more of these. */
    default Value draw(int octets) {
        byte[] bytes = new byte[octets];
        random().nextBytes(bytes);
        return new Value(ByteString.copyFrom(bytes), Value.Origin.DRAWN);
    }

    /** Whether another cell of the same system has this one's PCI, so that only the ARFCN tells them apart. */
    default boolean sharesPci(CellInfo cell) {
        return cells().stream()
                .anyMatch(other -> other.rat() == cell.rat() && other.pci() == cell.pci() && !other.equals(cell));
    }
}
