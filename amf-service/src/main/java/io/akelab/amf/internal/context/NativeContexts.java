package io.akelab.amf.internal.context;

import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.security.NasSecurity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The native security contexts of UEs that have gone to EPS, kept for their return (TS 33.501 8.4.2). */
public final class NativeContexts {
    private record Kept(List<Ies.Guti> gutis, NasSecurity security, Platform.Timer expiry) {}

    private final NodeContext node;
    private final Map<String, Kept> bySupi = new HashMap<>();

    NativeContexts(NodeContext node) {
        this.node = node;
    }

    /** It lasts as long as the registration of a silent UE would. */
    public void keep(UeContext ue) {
        if (!ue.security().mapped()) {
            String supi = ue.supi;
            remove(supi);
            Platform.Timer expiry = node.schedule(2 * node.nanos(TimerId.T3512), () -> remove(supi));
            bySupi.put(supi, new Kept(ue.gutis.all(), ue.security(), expiry));
        }
    }

    /** The UE's current context is about to leave this AMF, so a copy of it that a failed handover has kept is stale. */
    public void forget(UeContext ue) {
        Kept kept = bySupi.get(ue.supi);
        if (kept != null && kept.security.equals(ue.security)) {
            remove(ue.supi);
        }
    }

    /** Gives a context up, once, to whoever has verified that this subscriber names it. */
    public @Nullable NasSecurity take(String supi, Ies.Guti guti) {
        Kept kept = bySupi.get(supi);
        if (kept == null || !kept.gutis.contains(guti)) {
            return null;
        }
        remove(supi);
        return kept.security;
    }

    private void remove(String supi) {
        Kept kept = bySupi.remove(supi);
        if (kept != null) {
            kept.expiry.cancel();
        }
    }
}
