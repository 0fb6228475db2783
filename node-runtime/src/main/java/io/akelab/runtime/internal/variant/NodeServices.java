package io.akelab.runtime.internal.variant;

import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.NodeContext;
import io.akelab.spi.CellInfo;
import io.akelab.spi.Node;
import io.akelab.spi.Setting;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node as variants see it. */
public class NodeServices implements Node {
    protected final NodeContext node;
    private @Nullable List<CellInfo> cells;

    public NodeServices(NodeContext node) {
        this.node = node;
    }

    public static CellInfo info(Cell cell) {
        return new CellInfo(cell.name(), cell.id(), cell.rat(), cell.pci(), cell.arfcn(), cell.amf());
    }

    @Override
    public final String name() {
        return node.name();
    }

    @Override
    @SuppressWarnings("unchecked") // The setting's own parser made the value.
    public final <T> T setting(Setting<T> setting) {
        return node.topology().variantsAt(name()).stream()
                .flatMap(enabled -> Stream.ofNullable((T) enabled.values().get(setting)))
                .findFirst()
                .orElse(setting.fallback());
    }

    @Override
    public final List<CellInfo> cells() {
        if (cells == null) {
            cells = node.topology().cells().values().stream()
                    .map(NodeServices::info)
                    .toList();
        }
        return cells;
    }

    @Override
    public final RandomGenerator random() {
        return node.random();
    }

    @Override
    public final long nanoTime() {
        return node.nanoTime();
    }

    @Override
    public final long unixNanos() {
        return node.unixNanos();
    }

    @Override
    public final long timerNanos(String timer) {
        List<String> keys = Stream.of(TimerId.values()).map(TimerId::key).toList();
        if (!keys.contains(timer)) {
            throw new IllegalArgumentException(Names.unknown("timer", timer, keys));
        }
        return node.nanos(TimerId.values()[keys.indexOf(timer)]);
    }
}
