package io.akelab.amf.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.internal.ngap.NgapIes;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.WireKeys;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves the UE's association to an Xn target, and gives that gNB the next NH (TS 33.501 6.9.2.3.2). The association moves
 * at once, so that NAS reaches the UE. The answer holds a key, and so may have to wait (6.9.5.1).
 */
public final class PathSwitch extends Procedure {
    /** What depends on how the UE got to the target. */
    private record Route(boolean givesNextHop, Runnable releaseSource) {
        /** The target releases the source. */
        static final Route XN = new Route(true, () -> {});
    }

    private final UeContext ue;
    private final Link link;
    private final N2.Pdu request;
    private final Route route;

    private PathSwitch(UeContext ue, Link link, N2.Pdu request, Route route) {
        super(ue, "path_switch");
        this.ue = ue;
        this.link = link;
        this.request = request;
        this.route = route;
    }

    public static void begin(AmfState amf, @Nullable UeAssociation ran, Link link, N2.Pdu pdu) {
        if (ran != null && ran.owns(link, pdu)) {
            return;
        }
        // No UE passes between the lab's own cells and outside ones.
        UeContext ue = ran == null || ran.link.isOutside() != link.isOutside() ? null : ran.ue;
        if (ue != null && ue.procedure != null && ue.stage() == Stage.CORE_HANDOVER && !Objects.equals(ran, ue.ran)) {
            // The UE has left the target of an N2 handover already, and this request has overtaken that cell's notice.
            ue.procedure.onN2(
                    requireNonNull(ran),
                    N2.Pdu.newBuilder()
                            .setHandoverNotify(N2.HandoverNotify.getDefaultInstance())
                            .build());
        }
        if (ue == null || ue.chain == null || !amf.rat.chainsKeys() || !Objects.equals(ran, ue.ran)) {
            refuse(
                    link,
                    pdu,
                    Ies.Cause.CAUSE_UNKNOWN_UE,
                    Subject.of(amf.node, () -> List.of(Aliases.n2(amf.node.name(), pdu.getAmfUeId()))));
            return;
        }
        VariantPathSwitch variants =
                amf.variants.hooks.isEmpty() ? null : new VariantPathSwitch(ue, pdu.getPathSwitchRequest());
        if (variants != null && variants.refusal != null) {
            refuse(link, pdu, variants.refusal, ue);
        } else {
            new PathSwitch(ue, link, pdu, variants == null || variants.overXn ? Route.XN : withoutXn(ue.ran())).start();
        }
    }

    /** The target never speaks with the source, so the core releases that. If the release is lost, the source's timer ends its context. */
    private static Route withoutXn(UeAssociation ran) {
        N2.Pdu release = ran.pdu()
                .setReleaseCommand(
                        N2.UEContextReleaseCommand.newBuilder().setCause(Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER))
                .build();
        Link source = ran.link;
        return new Route(false, () -> source.send(release, ran));
    }

    private void start() {
        UeAssociation ran = ue.ran();
        if (node.toldToRefuse(link.peer(), "PathSwitchRequest")) {
            refuse(link, request, Ies.Cause.CAUSE_TARGET_NOT_ALLOWED, ue);
            fail(
                    Ies.Cause.CAUSE_PATH_SWITCH_FAILURE,
                    node.name() + " refused the path switch, as an injected fault told it to");
            ran.release(Ies.Cause.CAUSE_PATH_SWITCH_FAILURE, "the core refused the path switch");
            return;
        }
        ran.bind(link, request.getRanUeId());
        if (link.isStandard()) {
            ran.follow(request);
            ue.outsideGnb = link.isOutside() ? link.peer() : "";
        }
        ue.uplink.onMoved();
        if (ue.procedure != null) {
            ue.procedure.onMoved();
            awaitCall("the end of the UE's " + ue.procedure.name().replace('_', ' '));
        }
        ue.arbiter.offer(Newcomer.PATH_SWITCH, this::answer, (cause, reason) -> {
            fail(cause, reason);
            route.releaseSource.run();
        });
    }

    private void answer() {
        N2.PathSwitchRequestAcknowledge.Builder acknowledgement = N2.PathSwitchRequestAcknowledge.newBuilder();
        // An MME stays on the old chain, and re-keys the target afterwards (TS 33.401 7.2.10).
        Key fresh = ue.amf.rat == Rat.NR ? ue.takeFreshKGnb() : null;
        if (fresh != null) {
            acknowledgement.setNewSecurityContext(true).getNextHopBuilder().setNh(WireKeys.write(fresh));
            ue.restartChain(fresh);
        } else if (route.givesNextHop) {
            acknowledgement.setNextHop(ue.advanceNh().write());
        }
        if (!request.getPathSwitchRequest()
                .getCapabilities()
                .equals(link.isStandard() ? NgapIes.asOnNgap(ue.capabilities) : ue.capabilities)) {
            ue.note(
                    "capability_mismatch",
                    "the source cell misreported the UE's security capabilities; " + link.peer()
                            + " gets the true ones");
            acknowledgement.setCapabilities(ue.capabilities);
        }
        ue.pathSwitches++;
        ue.sessions.release(request.getPathSwitchRequest().getRefusedSessionsList());
        if (!ue.sessions.list().isEmpty()) {
            awaitCall("SetSessionsResponse");
        }
        ue.sessions.publish(() -> {
            N2.Pdu.Builder answer =
                    request.toBuilder().setPathSwitchAcknowledge(acknowledgement.addAllSessions(ue.sessions.list()));
            ue.amf.variants.onSend(ue, answer);
            link.send(answer.build(), ue);
            route.releaseSource.run();
            succeed();
            ue.pathSwitches--;
            // NGAP's answer cannot add a session, as the protobuf one does.
            ue.sessions.gnbInDoubt |=
                    link.isStandard() && ue.ran != null && ue.ran.sessionsAtCell != NasIes.status(ue.sessions.list());
            ue.next();
        });
    }

    public static void refuse(Link link, N2.Pdu request, Ies.Cause cause, Subject about) {
        link.send(
                request.toBuilder()
                        .setPathSwitchFailure(
                                N2.PathSwitchRequestFailure.newBuilder().setCause(cause))
                        .build(),
                about);
    }

    @Override
    protected void onEnd(boolean success) {}
}
