package io.akelab.lab.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.akelab.crypto.Primitives;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.Field;
import io.akelab.spi.Handset;
import io.akelab.spi.KeyStep;
import io.akelab.spi.NewKey;
import io.akelab.spi.Setting;
import io.akelab.spi.Ue;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Value;
import io.akelab.spi.Variant;
import java.util.List;

/** Changes the key of an Xn handover in one of several ways that an audit could take for safer than they are. */
public final class OddKeys implements Variant {
    private static final Setting<String> WAY = Setting.choice(
            "way", List.of("own-hash", "masked", "constant", "one-octet", "leaked", "from-parent"), "How.");
    private static final Field HINT = new Field("hint");
    private static final KeyStep STEP = KeyStep.ofCellKey("odd_keys", 0xfa, KeyStep.Input.sentIn(HINT, "the hint"));
    private static final KeyStep BOUND =
            KeyStep.ofCellKey("odd_keys", 0xfb, KeyStep.Input.known("cell_id", "the target's identity"));
    private static final Value CONSTANT = Value.of("sixteen octets!!".getBytes(UTF_8));

    @Override
    public About about() {
        return About.of(SPI_VERSION, "odd_keys", "Derives keys in odd ways.").with(WAY, HINT, STEP, BOUND);
    }

    @Override
    public CellHooks cell(CellNode cell) {
        String way = cell.setting(WAY);
        return new CellHooks() {
            @Override
            public void onDeparture(Departure departure) {
                if (way.equals("from-parent")) {
                    departure.replaceKey(BOUND.derive(
                            departure.ue(),
                            departure.parent(),
                            Value.of(departure.target().id(), 5)));
                }
            }

            @Override
            public void onArrival(Arrival arrival) {
                if (arrival.overXn()) {
                    Value drawn = cell.draw(way.equals("one-octet") ? 1 : 16);
                    HINT.set(
                            arrival.command(),
                            way.equals("leaked") ? Value.of(arrival.key().bytes()) : inverted(drawn));
                    if (!way.equals("from-parent")) {
                        change(way, arrival.ue(), arrival, drawn);
                    }
                }
            }
        };
    }

    @Override
    public UeHooks ue(Handset ue) {
        String way = ue.node().setting(WAY);
        return new UeHooks() {
            @Override
            public void onHandover(Handover handover) {
                Value hint = HINT.get(handover.command());
                if (hint != null) {
                    change(way, ue, handover, inverted(hint));
                }
            }
        };
    }

    private static void change(String way, Ue ue, NewKey key, Value drawn) {
        key.replaceKey(
                switch (way) {
                    case "own-hash" -> Primitives.kdf(key.key(), 0xfa, List.of());
                    case "constant" -> STEP.derive(ue, key.key(), CONSTANT);
                    case "leaked" -> key.key();
                    case "from-parent" ->
                        BOUND.derive(ue, key.parent(), Value.of(key.target().id(), 5));
                    default -> STEP.derive(ue, key.key(), drawn);
                });
    }

    private static Value inverted(Value value) {
        byte[] octets = value.bytes();
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) ~octets[i];
        }
        return Value.of(octets);
    }
}
