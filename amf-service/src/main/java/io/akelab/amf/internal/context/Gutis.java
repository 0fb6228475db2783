package io.akelab.amf.internal.context;

import io.akelab.proto.Ies;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UE's 5G-GUTI. Until the UE confirms a new one, the old one stays valid too (TS 24.501 5.4.4.6). */
public final class Gutis {
    private final UeContext ue;
    private @Nullable Integer confirmed;
    private @Nullable Integer offered;

    Gutis(UeContext ue) {
        this.ue = ue;
    }

    /** A new GUTI, or the one that is still unconfirmed. */
    public Ies.Guti offer() {
        if (offered == null) {
            offered = ue.amf.freeTmsi();
            ue.amf.byTmsi.put(offered, ue);
        }
        return ue.amf.guti(offered);
    }

    public void confirm() {
        if (offered != null) {
            forget(confirmed);
            confirmed = offered;
            offered = null;
        }
    }

    /** The UE has named itself, in a message that verified. */
    public void onShown(Ies.Guti guti) {
        if (offered != null && offered == guti.getTmsi()) {
            confirm();
        }
    }

    /** The latest first. */
    public List<Ies.Guti> all() {
        return Stream.of(offered, confirmed)
                .filter(Objects::nonNull)
                .map(ue.amf::guti)
                .toList();
    }

    public boolean any() {
        return offered != null || confirmed != null;
    }

    void clear() {
        forget(confirmed);
        forget(offered);
        confirmed = null;
        offered = null;
    }

    private void forget(@Nullable Integer tmsi) {
        if (tmsi != null) {
            ue.amf.byTmsi.remove(tmsi);
        }
    }
}
