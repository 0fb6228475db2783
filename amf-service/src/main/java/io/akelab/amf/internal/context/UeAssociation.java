package io.akelab.amf.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.nas.internal.NasCodec;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A UE's association with one gNB on N2. During a handover a UE has two. */
public final class UeAssociation extends Subject {
    private static final String KIND = "amf-ran-ue";

    public final AmfState amf;
    final int amfUeId;
    public Link link;

    /** Null before the UE is known, and once the association is being released. */
    public @Nullable UeContext ue;

    public @Nullable ContextRelease release;

    /** The UE that a handover has taken from this association to another. */
    public @Nullable UeContext handedOver;

    /** Passes this gNB's status on to a handover's target. The status may come after the UE has arrived there. */
    public @Nullable Consumer<N2.UplinkRANStatusTransfer> statusRelay;

    /** On a standard link: bit n says that the gNB has session n. */
    public int sessionsAtCell;

    /** On a standard link: the tracking area that the gNB has last reported, or -1. */
    private int tac = -1;

    private final long serial;
    private boolean hasRanUeId;
    private int ranUeId;
    private boolean gone;

    public UeAssociation(AmfState amf, Link link) {
        super(amf.node);
        this.amf = amf;
        this.link = link;
        serial = node.serial();
        amfUeId = amf.ids.next(amf.byAmfUeId);
        amf.byAmfUeId.put(amfUeId, this);
        node.events().context(this, KIND, serial, false);
    }

    public UeContext ue() {
        return requireNonNull(ue);
    }

    int ranUeId() {
        return ranUeId;
    }

    public Cell cell() {
        return link.isOutside()
                ? requireNonNull(amf.outsideGnbs.get(link.peer())).cell()
                : node.topology().cell(link.peer());
    }

    public int tac() {
        return tac < 0 ? cell().tac() : tac;
    }

    /** The cell that this gNB means by an id. The lab's cells and outside ones cannot read each other's containers. */
    public @Nullable Cell neighbour(long cellId) {
        if (!link.isOutside()) {
            return node.topology().cellWithId(cellId).orElse(null);
        }
        OutsideGnb gnb = amf.outsideGnbs.get(StandardN2.outsideGnb(cellId));
        return gnb == null ? null : gnb.cell();
    }

    /** Notes what a message on a standard link says of the UE's place and sessions. */
    public void follow(N2.Pdu pdu) {
        tac = pdu.hasTac() ? pdu.getTac() : tac;
        int listed = NasIes.status(pdu.getListedSessionsList());
        if (pdu.hasContextSetupResponse() || pdu.hasPathSwitchRequest() || pdu.hasHandoverAcknowledge()) {
            sessionsAtCell = listed;
        } else if (pdu.getSessionResponse().getChange() == N2.SessionChange.SESSION_CHANGE_SETUP) {
            sessionsAtCell |= listed;
        } else if (pdu.getSessionResponse().getChange() == N2.SessionChange.SESSION_CHANGE_RELEASE) {
            sessionsAtCell &= ~listed;
        }
    }

    @Override
    public @Nullable NasCodec nasCodec() {
        return link.isStandard() ? amf.nasCodec : null;
    }

    public void bind(Link gnb, int id) {
        link = gnb;
        ranUeId = id;
        hasRanUeId = true;
    }

    /** Whether the message is from this association's gNB. The first to name the gNB's id binds it. */
    public boolean owns(Link from, N2.Pdu pdu) {
        if (!link.equals(from)) {
            return false;
        }
        if (!hasRanUeId && pdu.hasRanUeId()) {
            bind(from, pdu.getRanUeId());
        }
        return !pdu.hasRanUeId() || pdu.getRanUeId() == ranUeId;
    }

    public N2.Pdu.Builder pdu() {
        N2.Pdu.Builder pdu = N2.Pdu.newBuilder().setAmfUeId(amfUeId);
        return hasRanUeId ? pdu.setRanUeId(ranUeId) : pdu;
    }

    public void send(N2.Pdu.Builder pdu) {
        amf.variants.onSend(ue, pdu);
        link.send(pdu.build(), this);
    }

    public void send(N2.Pdu.Builder pdu, CarriedNas nas) {
        amf.variants.onSend(ue, pdu);
        link.send(pdu.build(), nas, this);
    }

    public void sendNas(CarriedNas nas) {
        send(pdu().setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(nas.pdu())), nas);
    }

    /** Has the gNB release the UE. The UE's context is free of the association at once. */
    public void release(Ies.Cause cause, String reason) {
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
    public void drop(Ies.Cause cause, String reason) {
        if (gone) {
            return;
        }
        gone = true;
        amf.byAmfUeId.remove(amfUeId);
        if (handedOver != null) {
            amf.handedOver.add(amfUeId, this);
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
        return aliasesForLater().get();
    }

    @Override
    protected Supplier<List<String>> aliasesForLater() {
        String supi = ue == null ? "" : ue.supi;
        return () -> supi.isEmpty() ? List.of(alias()) : List.of(alias(), supi);
    }
}
