package io.akelab.variants.internal.smartfiltering;

import com.google.protobuf.Message;
import io.akelab.proto.Core;
import io.akelab.proto.Nas;
import io.akelab.spi.About;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Declaration;
import io.akelab.spi.Handset;
import io.akelab.spi.UeHooks;
import io.akelab.spi.UpfHooks;
import io.akelab.spi.UpfNode;
import io.akelab.spi.Variant;
import org.jspecify.annotations.Nullable;

/** The UPF refuses packets that do not match their session, and the core tells the UE (Miller et al. 4.5.2). */
public final class SmartFiltering implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "smart_filtering", "The UPF refuses packets that do not match their session.")
                .inEverySystem()
                .with(
                        new Declaration.Topic("packet_refused"),
                        new Declaration.Topic("session_misuse"),
                        new Declaration.Topic("session_alert"));
    }

    @Override
    public UpfHooks upf(UpfNode upf) {
        return new PacketFilter(upf);
    }

    /** The alert goes under NAS protection, which the cell at fault cannot forge. */
    @Override
    public CoreHooks core(CoreNode core) {
        return new CoreHooks() {
            @Override
            public boolean onReceive(@Nullable CoreUe ue, String from, Message message) {
                if (message instanceof Core.Recovery heartbeat) {
                    heartbeat.getMisusesList().forEach(misuse -> alert(core.ue(misuse.getSupi()), misuse));
                }
                return false;
            }
        };
    }

    private static void alert(@Nullable CoreUe ue, Core.Misuse misuse) {
        if (ue == null) {
            return;
        }
        ue.note("session_misuse", "the UPF reports that " + accusation(misuse.getCell(), misuse.getSessionId()));
        // A UE that is idle or busy misses this one. The UPF reports again for as long as the tampering lasts.
        if (ue.secured() && !ue.busy()) {
            ue.send(Nas.Message.newBuilder()
                    .setSessionAlert(Nas.SessionAlert.newBuilder()
                            .setSessionId(misuse.getSessionId())
                            .setCell(misuse.getCell())));
        }
    }

    @Override
    public UeHooks ue(Handset ue) {
        return new UeHooks() {
            @Override
            public boolean onReceive(Message message) {
                if (!(message instanceof Nas.Message nas && nas.hasSessionAlert())) {
                    return false;
                }
                ue.note(
                        "session_alert",
                        "is told by the core that "
                                + accusation(
                                        nas.getSessionAlert().getCell(),
                                        nas.getSessionAlert().getSessionId()));
                return true;
            }
        };
    }

    /** The cell's name comes from a peer, so only a well-formed one is repeated. */
    private static String accusation(String cell, int session) {
        return (cell.matches("[a-z0-9-]{1,63}") ? "'" + cell + "'" : "a cell") + " tampers with session " + session;
    }
}
