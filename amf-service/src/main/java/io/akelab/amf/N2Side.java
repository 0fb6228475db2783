package io.akelab.amf;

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
final class N2Side {
    private final Registry registry;
    private final Relocations relocations;
    private final NasSide nas;

    N2Side(Registry registry, Relocations relocations) {
        this.relocations = relocations;
        this.registry = registry;
        nas = new NasSide(registry);
    }

    void onLinkDown(Link link) {
        for (RanUe ran : new ArrayList<>(registry.byAmfUeId.values())) {
            if (ran.link.equals(link)) {
                ran.drop(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, "the link with " + link.peer() + " went down");
            }
        }
    }

    void onPdu(Link link, N2.Pdu pdu) {
        if (!link.isUp()) {
            setUp(link, pdu);
            return;
        }
        RanUe ran = pdu.hasAmfUeId() ? registry.byAmfUeId.get(pdu.getAmfUeId()) : null;
        if (registry.variants.takes(ran == null ? null : ran.ue, link.peer(), pdu)) {
            return;
        }
        if (pdu.hasInitialUeMessage()) {
            RanUe fresh = new RanUe(registry, link);
            fresh.bind(link, pdu.getRanUeId());
            nas.onInitial(fresh, pdu.getInitialUeMessage().getNas());
        } else if (pdu.hasPathSwitchRequest()) {
            PathSwitch.begin(registry, ran, link, pdu);
        } else if (ran != null && ran.owns(link, pdu)) {
            onAssociated(ran, pdu);
        } else if (!onFormerCell(link, ran, pdu)
                && pdu.hasRanUeId()
                && !pdu.hasErrorIndication()
                && !pdu.hasReleaseComplete()) {
            link.send(
                    pdu.toBuilder()
                            .setErrorIndication(N2.ErrorIndication.newBuilder().setCause(Ies.Cause.CAUSE_UNKNOWN_UE))
                            .build(),
                    Subject.of(registry.node, () -> List.of(Aliases.n2(registry.node.name(), pdu.getAmfUeId()))));
        }
    }

    private void setUp(Link link, N2.Pdu pdu) {
        if (pdu.hasSetupRequest()
                && link.establish(
                        pdu.getSetupRequest().getGnb(), pdu.getSetupRequest().getCellId())) {
            int amfId = registry.node.topology().amfId(registry.node.name());
            N2.Pdu.Builder response = N2.Pdu.newBuilder()
                    .setSetupResponse(N2.NGSetupResponse.newBuilder().setAmfId(amfId));
            registry.variants.onSend(null, response);
            link.send(response.build(), null);
        }
    }

    /** Takes what a cell sent before the UE left it, and the handover has overtaken. False if it is nothing of the kind. */
    private boolean onFormerCell(Link link, @Nullable RanUe named, N2.Pdu pdu) {
        RanUe ran = named == null && pdu.hasAmfUeId() ? registry.handedOver.find(pdu.getAmfUeId()) : named;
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

    private static void onReleaseRequest(RanUe ran, Ies.Cause cause) {
        Runnable release = () -> ran.release(cause, ran.link.peer() + " released the UE: " + Causes.words(cause));
        UeContext ue = ran.ue;
        if (ue != null && ran.equals(ue.ran) && cause == Newcomer.RELEASE.cause()) {
            ue.arbiter.offer(Newcomer.RELEASE, release, Arbiter.Refusal.SILENT);
        } else {
            release.run();
        }
    }

    private void onAssociated(RanUe ran, N2.Pdu pdu) {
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
                // The gNB has acted on a request that was late or repeated, so its list may be an old one.
                ue.sessions.gnbInDoubt |= !pdu.getSessionResponse().hasFailure();
                ue.next();
            }
            default -> {}
        }
    }
}
