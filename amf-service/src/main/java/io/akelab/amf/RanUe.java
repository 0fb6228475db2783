package io.akelab.amf;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A UE's association with one gNB on N2. During a handover a UE has two. */
final class RanUe extends Subject {
    private static final String KIND = "amf-ran-ue";

    final Registry registry;
    final int amfUeId;
    Link link;

    /** Null before the UE is known, and once the association is being released. */
    @Nullable
    UeContext ue;

    @Nullable
    ContextRelease release;

    /** The UE that a handover has taken from this association to another. */
    @Nullable
    UeContext handedOver;

    /** Passes this gNB's status on to a handover's target. The status may come after the UE has arrived there. */
    @Nullable
    Consumer<N2.UplinkRANStatusTransfer> statusRelay;

    private final long serial;
    private boolean hasRanUeId;
    private int ranUeId;
    private boolean gone;

    RanUe(Registry registry, Link link) {
        super(registry.node);
        this.registry = registry;
        this.link = link;
        serial = node.serial();
        amfUeId = registry.ids.next(registry.byAmfUeId);
        registry.byAmfUeId.put(amfUeId, this);
        node.events().context(this, KIND, serial, false);
    }

    UeContext ue() {
        return requireNonNull(ue);
    }

    int ranUeId() {
        return ranUeId;
    }

    Cell cell() {
        return node.topology().cell(link.peer());
    }

    void bind(Link gnb, int id) {
        link = gnb;
        ranUeId = id;
        hasRanUeId = true;
    }

    /** Whether the message is from this association's gNB. The first to name the gNB's id binds it. */
    boolean owns(Link from, N2.Pdu pdu) {
        if (!link.equals(from)) {
            return false;
        }
        if (!hasRanUeId && pdu.hasRanUeId()) {
            bind(from, pdu.getRanUeId());
        }
        return !pdu.hasRanUeId() || pdu.getRanUeId() == ranUeId;
    }

    N2.Pdu.Builder pdu() {
        N2.Pdu.Builder pdu = N2.Pdu.newBuilder().setAmfUeId(amfUeId);
        return hasRanUeId ? pdu.setRanUeId(ranUeId) : pdu;
    }

    void send(N2.Pdu.Builder pdu) {
        registry.variants.onSend(ue, pdu);
        link.send(pdu.build(), this);
    }

    void send(N2.Pdu.Builder pdu, CarriedNas nas) {
        registry.variants.onSend(ue, pdu);
        link.send(pdu.build(), nas, this);
    }

    void sendNas(CarriedNas nas) {
        send(pdu().setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(nas.pdu())), nas);
    }

    /** Has the gNB release the UE. The UE's context is free of the association at once. */
    void release(Ies.Cause cause, String reason) {
        if (release == null && !gone) {
            release = new ContextRelease(this, cause);
            release.start();
            detach(cause, reason);
        }
    }

    void releaseAgain(Ies.Cause cause) {
        if (!gone) {
            release = new ContextRelease(this, cause);
            release.start();
        }
    }

    /** The gNB has no such association any more. */
    void drop(Ies.Cause cause, String reason) {
        if (gone) {
            return;
        }
        gone = true;
        registry.byAmfUeId.remove(amfUeId);
        if (handedOver != null) {
            registry.handedOver.add(amfUeId, this);
        }
        node.events().context(this, KIND, serial, true);
        if (release != null) {
            release.succeed();
        }
        detach(cause, reason);
    }

    private void detach(Ies.Cause cause, String reason) {
        UeContext owner = ue;
        ue = null;
        if (owner != null) {
            owner.onLost(this, cause, reason);
        }
    }

    String alias() {
        return Aliases.n2(node.name(), amfUeId);
    }

    @Override
    public List<String> aliases() {
        return ue == null || ue.supi.isEmpty() ? List.of(alias()) : List.of(alias(), ue.supi);
    }
}
