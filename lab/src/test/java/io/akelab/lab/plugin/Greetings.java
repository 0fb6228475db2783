package io.akelab.lab.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Declaration;
import io.akelab.spi.Field;
import io.akelab.spi.Handset;
import io.akelab.spi.KeyStep;
import io.akelab.spi.MessageType;
import io.akelab.spi.RouteAccess;
import io.akelab.spi.RouteOrder;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Value;
import io.akelab.spi.Variant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes a greeting from a handover's target over Xn, N2, NAS and RRC in turn. It also adds a route with no security. */
public final class Greetings implements Variant {
    private static final Field WORDS = new Field("words");
    private static final Field CONTEXT = new Field("k_context");
    private static final Field NUMBER = new Field("some_number");
    private static final MessageType TO_NEIGHBOUR = new MessageType("HelloNeighbour");
    private static final MessageType TO_CORE = new MessageType("HelloCore");
    private static final MessageType TO_UE = new MessageType("HelloUe");
    private static final MessageType TO_CELL = new MessageType("HelloCell");
    private static final MessageType HOP = new MessageType("Hop");
    private static final Declaration.Route ROUTE = new Declaration.Route("hop", "hop_check", List.of());
    private static final KeyStep STEP =
            KeyStep.ofCellKey("greetings", 0xfc, KeyStep.Input.known("cell_id", "the target's identity"));
    private static final Ies.Capabilities ALL =
            Ies.Capabilities.newBuilder().setNea(15).setNia(15).build();

    @Override
    public About about() {
        return About.of(SPI_VERSION, "greetings", "Says hello.")
                .with(WORDS, CONTEXT, NUMBER, TO_NEIGHBOUR, TO_CORE, TO_UE, TO_CELL, HOP, ROUTE, STEP);
    }

    private static Map<Field, Value> hello() {
        return Map.of(WORDS, Value.of("hello".getBytes(UTF_8)));
    }

    private static int number(Value value) {
        return value.octets().asReadOnlyByteBuffer().getInt();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public boolean onReceive(@Nullable CellUe ue, String from, Message message) {
                if (ue != null && message instanceof N2.Pdu pdu && pdu.hasPathSwitchAcknowledge()) {
                    cell.send("gnb1", TO_NEIGHBOUR.set(Xn.Pdu.newBuilder(), hello()), ue);
                    ue.send(TO_CORE.set(N2.Pdu.newBuilder(), hello()));
                } else if (ue != null && TO_CELL.get(message) != null) {
                    ue.note(
                            "greeted",
                            "has been greeted with "
                                    + WORDS.get(TO_CELL.get(message)).octets().toStringUtf8());
                }
                return TO_NEIGHBOUR.get(message) != null || TO_CELL.get(message) != null;
            }

            @Override
            public void onRoute(RouteOrder order) {
                order.sendAway(HOP.set(
                        Rrc.Message.newBuilder(),
                        Map.of(
                                WORDS,
                                Value.of(order.target().name().getBytes(UTF_8)),
                                NUMBER,
                                Value.of(order.ue().amfUeId(), 4))));
            }

            @Override
            public void onAccess(RouteAccess access) {
                Message request = HOP.get(access.request());
                if (request != null) {
                    RouteAccess.Check check = access.begin(ROUTE);
                    Key old = Key.of(CONTEXT.get(request).bytes());
                    Key key = STEP.derive(check.ue(), old, Value.of(cell.info().id(), 5));
                    check.admit(number(NUMBER.get(request)), ALL, key, 0)
                            .answer(
                                    HOP.set(Rrc.Message.newBuilder(), Map.of()),
                                    "Hop",
                                    message -> HOP.get(message) != null,
                                    WORDS.set(N2.PathSwitchRequest.newBuilder(), Value.of(1, 1)));
                }
            }
        };
    }

    @Override
    public CoreHooks core(CoreNode core) {
        return new CoreHooks() {
            @Override
            public boolean onReceive(@Nullable CoreUe ue, String from, Message message) {
                if (ue != null && TO_CORE.get(message) != null) {
                    ue.send(TO_UE.set(Nas.Message.newBuilder(), hello()));
                }
                return TO_CORE.get(message) != null;
            }

            @Override
            public void onPathSwitch(PathSwitch pathSwitch) {
                if (WORDS.get(pathSwitch.request()) != null) {
                    pathSwitch.withoutXn();
                }
            }
        };
    }

    @Override
    public UeHooks ue(Handset ue) {
        return new UeHooks() {
            @Override
            public boolean onReceive(Message message) {
                Message command = HOP.get(message);
                if (command != null) {
                    hop(ue, command);
                } else if (TO_UE.get(message) != null) {
                    ue.send(TO_CELL.set(Rrc.Message.newBuilder(), hello()));
                }
                return command != null || TO_UE.get(message) != null;
            }
        };
    }

    private static void hop(Handset ue, Message command) {
        CellInfo target = ue.node().cells().stream()
                .filter(cell -> cell.name().equals(WORDS.get(command).octets().toStringUtf8()))
                .findFirst()
                .orElseThrow();
        Key old = ue.key();
        Rrc.Message.Builder request =
                HOP.set(Rrc.Message.newBuilder(), Map.of(CONTEXT, Value.of(old.bytes()), NUMBER, NUMBER.get(command)));
        ue.turnTo(
                target,
                ROUTE.name(),
                request,
                "Hop",
                answer -> answer.accept(
                        STEP.derive(ue, old, Value.of(target.id(), 5)),
                        Ies.Algorithms.newBuilder().setNea(2).setNia(2).build(),
                        HOP.set(Rrc.Message.newBuilder(), Map.of())));
    }
}
