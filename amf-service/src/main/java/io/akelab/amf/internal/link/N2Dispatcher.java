package io.akelab.amf.internal.link;

import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.OutsideGnb;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.handover.HandoverSource;
import io.akelab.amf.internal.handover.PathSwitch;
import io.akelab.amf.internal.handover.Relocations;
import io.akelab.amf.internal.registration.InitialNas;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the gNBs' messages. */
public final class N2Dispatcher {
    private final AmfState amf;
    private final Relocations relocations;
    private final InitialNas nas;

    public N2Dispatcher(AmfState amf, Relocations relocations) {
        this.relocations = relocations;
        this.amf = amf;
        nas = new InitialNas(amf);
    }

    public void onLinkDown(Link link) {
        for (UeAssociation ran : new ArrayList<>(amf.byAmfUeId.values())) {
            if (ran.link.equals(link)) {
                ran.drop(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, "the link with " + link.peer() + " went down");
            }
        }
        // An NG Reset ends the associations too, and leaves the link up.
        if (!link.isUp()) {
            amf.outsideGnbs.remove(link.peer());
        }
    }

    public void onPdu(Link link, N2.Pdu pdu) {
        if (!link.isUp() || (link.isOutside() && pdu.hasSetupRequest())) {
            setUp(link, pdu);
            return;
        }
        UeAssociation ran = pdu.hasAmfUeId() ? amf.byAmfUeId.get(pdu.getAmfUeId()) : null;
        if (amf.variants.takes(ran == null ? null : ran.ue, link.peer(), pdu)) {
            return;
        }
        if (pdu.hasInitialUeMessage()) {
            UeAssociation fresh = new UeAssociation(amf, link);
            fresh.bind(link, pdu.getRanUeId());
            if (link.isStandard()) {
                link.receivedAbout(fresh);
                fresh.follow(pdu);
            }
            nas.onInitial(fresh, pdu.getInitialUeMessage().getNas());
        } else if (pdu.hasPathSwitchRequest()) {
            PathSwitch.begin(amf, ran, link, pdu);
        } else if (ran != null && ran.owns(link, pdu)) {
            if (link.isStandard()) {
                ran.follow(pdu);
            }
            onAssociated(ran, pdu);
        } else if (!onFormerCell(link, ran, pdu)
                && pdu.hasRanUeId()
                && !pdu.hasErrorIndication()
                && !pdu.hasReleaseComplete()) {
            link.send(
                    pdu.toBuilder()
                            .setErrorIndication(N2.ErrorIndication.newBuilder().setCause(Ies.Cause.CAUSE_UNKNOWN_UE))
                            .build(),
                    Subject.of(amf.node, () -> List.of(Aliases.n2(amf.node.name(), pdu.getAmfUeId()))));
        }
    }

    private void setUp(Link link, N2.Pdu pdu) {
        N2.NGSetupRequest request = pdu.getSetupRequest();
        if (link.isUp()) {
            // A second NG Setup erases all that the first began (TS 38.413 8.7.1.1).
            onLinkDown(link);
            if (!request.getGnb().equals(link.peer())) {
                link.close("its second NG Setup has another gNB ID");
                return;
            }
        }
        if (pdu.hasSetupRequest() && (link.isUp() || link.establish(request.getGnb(), request.getCellId()))) {
            if (link.isOutside()) {
                amf.outsideGnbs.put(link.peer(), OutsideGnb.of(amf.node, request));
            }
            int amfId = amf.node.topology().amfId(amf.node.name());
            N2.Pdu.Builder response = N2.Pdu.newBuilder()
                    .setSetupResponse(N2.NGSetupResponse.newBuilder().setAmfId(amfId));
            amf.variants.onSend(null, response);
            link.send(response.build(), null);
        }
    }

    /** Takes what a cell sent before the UE left it, and the handover has overtaken. False if it is nothing of the kind. */
    private boolean onFormerCell(Link link, @Nullable UeAssociation named, N2.Pdu pdu) {
        UeAssociation ran = named == null && pdu.hasAmfUeId() ? amf.handedOver.find(pdu.getAmfUeId()) : named;
        UeContext ue = ran == null ? null : ran.ue == null ? ran.handedOver : ran.ue;
        if (ue == null || ue.ran == null || !ue.uplink.movedLately()) {
            return false;
        }
        if (pdu.hasUplinkNas()) {
            ue.uplink.receive(pdu.getUplinkNas().getNas().toByteArray(), true);
        } else if (pdu.hasNasNonDelivery() && ue.procedure != null) {
            ue.procedure.onUndelivered(pdu.getNasNonDelivery().getUndelivered());
        }
        return pdu.hasUplinkNas()
                || pdu.hasNasNonDelivery()
                || (ue.procedure != null && ue.procedure.onFormerCell(link, pdu));
    }

    private static void onReleaseRequest(UeAssociation ran, Ies.Cause cause) {
        Runnable release = () -> ran.release(cause, ran.link.peer() + " released the UE: " + Causes.words(cause));
        UeContext ue = ran.ue;
        if (ue != null && ran.equals(ue.ran) && cause == Newcomer.RELEASE.cause()) {
            ue.arbiter.offer(Newcomer.RELEASE, release, Arbiter.Refusal.SILENT);
        } else {
            release.run();
        }
    }

    private void onAssociated(UeAssociation ran, N2.Pdu pdu) {
        UeContext ue = ran.ue;
        if (pdu.hasReleaseComplete() || pdu.hasErrorIndication()) {
            ran.drop(Ies.Cause.CAUSE_UNKNOWN_UE, ran.link.peer() + " no longer has the UE");
        } else if (pdu.hasReleaseRequest()) {
            onReleaseRequest(ran, pdu.getReleaseRequest().getCause());
        } else if (pdu.hasUplinkStatus() && ran.statusRelay != null) {
            ran.statusRelay.accept(pdu.getUplinkStatus());
        } else if (ue == null) {
            onFormerCell(ran.link, ran, pdu);
        } else if (pdu.hasUplinkNas() && ran.equals(ue.ran)) {
            ue.uplink.receive(pdu.getUplinkNas().getNas().toByteArray(), false);
        } else if ((ue.procedure == null || !ue.procedure.onN2(ran, pdu)) && ran.equals(ue.ran)) {
            onUnsolicited(ue, pdu);
        }
    }

    private void onUnsolicited(UeContext ue, N2.Pdu pdu) {
        switch (pdu.getMessageCase()) {
            case NAS_NON_DELIVERY -> {
                if (ue.procedure != null) {
                    ue.procedure.onUndelivered(pdu.getNasNonDelivery().getUndelivered());
                }
            }
            case SESSION_NOTIFY -> ue.sessions.release(pdu.getSessionNotify().getRefusedSessionsList());
            case HANDOVER_REQUIRED -> HandoverSource.onRequired(ue, relocations, pdu.getHandoverRequired());
            case HANDOVER_CANCEL -> HandoverSource.acknowledgeCancel(ue);
            case SESSION_RESPONSE -> {
                if (pdu.getSessionResponse().hasFailure()) {
                    ue.sessions.onLateRefusal();
                } else {
                    // The gNB has acted on a request that was late or repeated, so its list may be an old one.
                    ue.sessions.gnbInDoubt = true;
                }
                ue.next();
            }
            default -> {}
        }
    }
}
