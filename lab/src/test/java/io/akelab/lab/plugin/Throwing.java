package io.akelab.lab.plugin;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.proto.N2;
import io.akelab.proto.Xn;
import io.akelab.spi.About;
import io.akelab.spi.AuthenticationHooks;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Handset;
import io.akelab.spi.Node;
import io.akelab.spi.Setting;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Variant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Throws in the hook that its setting names. Where the hook sees a handover, that has to be one to gnb2. */
public final class Throwing implements Variant {
    static final List<String> HOOKS = List.of(
            "departure",
            "command",
            "arrival",
            "cell-send",
            "cell-receive",
            "path-switch",
            "core-receive",
            "handover",
            "start",
            "nonce",
            "mac");

    private static final Setting<String> HOOK = Setting.choice("hook", HOOKS, "Where.");

    @Override
    public About about() {
        return About.of(SPI_VERSION, "throwing", "Throws.").with(HOOK);
    }

    private static void enter(Node node, String hook, boolean concerned) {
        if (concerned && node.setting(HOOK).equals(hook)) {
            throw new IllegalStateException("as planned");
        }
    }

    @Override
    public CellHooks cell(CellNode cell) {
        boolean here = cell.name().equals("gnb2");
        enter(cell, "start", here);
        return new CellHooks() {
            @Override
            public void onDeparture(Departure departure) {
                boolean concerned = departure.target().name().equals("gnb2");
                enter(cell, "departure", concerned);
                departure.onCommand(command -> enter(cell, "command", concerned));
            }

            @Override
            public void onArrival(Arrival arrival) {
                enter(cell, "arrival", here);
            }

            @Override
            public void onSend(@Nullable CellUe ue, Message.Builder message) {
                enter(cell, "cell-send", here && message instanceof N2.Pdu.Builder pdu && pdu.hasPathSwitchRequest());
            }

            @Override
            public boolean onReceive(@Nullable CellUe ue, String from, Message message) {
                enter(cell, "cell-receive", from.equals("gnb2") && message instanceof Xn.Pdu);
                return false;
            }
        };
    }

    @Override
    public CoreHooks core(CoreNode core) {
        return new CoreHooks() {
            @Override
            public void onPathSwitch(PathSwitch pathSwitch) {
                enter(core, "path-switch", !pathSwitch.source().name().equals("gnb3"));
            }

            @Override
            public boolean onReceive(@Nullable CoreUe ue, String from, Message message) {
                enter(
                        core,
                        "core-receive",
                        message instanceof N2.Pdu pdu && pdu.hasPathSwitchRequest() && from.equals("gnb2"));
                return false;
            }
        };
    }

    @Override
    public UeHooks ue(Handset ue) {
        return new UeHooks() {
            @Override
            public void onHandover(Handover handover) {
                enter(ue.node(), "handover", handover.target().name().equals("gnb2"));
            }
        };
    }

    @Override
    public AuthenticationHooks authentication(Node node) {
        return new AuthenticationHooks() {
            @Override
            public byte[] macRand(byte[] rand, String servingNetworkName) {
                enter(node, "mac", true);
                return rand;
            }

            @Override
            public ByteString requestNonce(ByteString fresh, ByteString received) {
                enter(node, "nonce", true);
                return fresh;
            }
        };
    }
}
