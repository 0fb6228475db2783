package io.akelab.upf;

import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.variant.UeServices;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Subject;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One registration's sessions at this UPF. */
final class Subscriber extends Subject {
    private static final int PAGING_ATTEMPTS = 5;

    final String supi;
    final long serial;

    /** The AMF that last set the list, and the list's version. */
    String amf = "";

    long version;

    /** Where downlink packets go; empty while the UE is idle. */
    String gnb = "";

    List<Tunnel> tunnels = List.of();

    /** That gNB has yet to be known to have the sessions. */
    boolean connecting;

    /** Runs from the moment at which the AMF is told of buffered data. */
    private Platform.@Nullable Timer expiry;

    private @Nullable UeServices view;

    Subscriber(NodeContext node, String supi) {
        super(node);
        this.supi = supi;
        serial = node.serial();
    }

    /** The UE as variants see it. */
    UeServices view() {
        if (view == null) {
            view = new UeServices(this);
        }
        return view;
    }

    boolean reachable() {
        return !gnb.isEmpty() && !connecting;
    }

    boolean buffering() {
        return tunnels.stream().anyMatch(Tunnel::buffering);
    }

    /** Asks the AMF to reach the UE (TS 23.502 4.2.3.3). Data that is still here when paging must have failed is dropped. */
    void onBuffered() {
        if (expiry != null || !node.topology().cores().contains(amf)) {
            return;
        }

        node.calls()
                .call(
                        amf,
                        AmfGrpc.getNotifyDownlinkDataMethod(),
                        Core.DownlinkDataNotification.newBuilder().setSupi(supi).build(),
                        this,
                        (ack, status) -> {});
        expiry = node.schedule(PAGING_ATTEMPTS * node.nanos(TimerId.T3513) + node.nanos(TimerId.CORE_CALL), () -> {
            note("data_discarded", "discarded the downlink data of a UE that could not be reached by paging");
            endBuffering(Tunnel::discard);
        });
    }

    /** An uplink packet shows that its gNB has the sessions. */
    void onUplinkFrom(String cell) {
        if (connecting && cell.equals(gnb)) {
            connecting = false;
            flush();
        }
    }

    /** Sends the buffered data, if the UE can take it now. */
    void flush() {
        if (reachable()) {
            endBuffering(Tunnel::flush);
        }
    }

    void endBuffering(Consumer<Tunnel> emptying) {

        if (expiry != null) {
            expiry.cancel();
            expiry = null;
        }
        tunnels.forEach(emptying);
    }

    @Override
    public List<String> aliases() {
        return List.of(supi);
    }
}
