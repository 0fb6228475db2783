package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A handover from another AMF, MME or SGSN, at the target. The context becomes the UE's only when the UE arrives. */
public final class InboundHandover extends AmfProcedure {
    /** The source AMF, and its id for the attempt. */
    record Id(String amf, int handover) {}

    private final Relocations relocations;
    private final Id id;
    private final HandoverTarget target;

    /** Null once the source AMF has its answer. */
    private Endpoint.@Nullable Call<Core.CreateUeContextResponse> call;

    private InboundHandover(
            UeContext ue,
            Relocations relocations,
            Id id,
            HandoverTarget target,
            Endpoint.Call<Core.CreateUeContextResponse> call) {
        super(ue, "n2_handover_target", Stage.CORE_HANDOVER);
        this.relocations = relocations;
        this.id = id;
        this.target = target;
        this.call = call;
    }

    public static void begin(
            AmfState amf,
            Relocations relocations,
            Core.CreateUeContextRequest request,
            Endpoint.Call<Core.CreateUeContextResponse> call) {
        Id id = new Id(call.caller(), request.getHandoverId());
        // A copy of a request that has been refused would hand the target cell the same key again.
        if (relocations.inbound.containsKey(id) || !relocations.requested.add(id)) {
            return;
        }
        amf.node.schedule(amf.node.nanos(TimerId.CORE_CALL), () -> relocations.requested.remove(id));
        Link gnb = amf.sharesNetworkWith(call.caller())
                ? HandoverTarget.linkTo(amf.node, request.getRequired().getTargetCellId())
                : null;

        UeContext ue = new UeContext(amf);
        TargetKeys keys = gnb == null ? null : TargetKeys.read(ue, request, call.caller());
        if (gnb == null || keys == null) {
            Ies.Cause cause = gnb == null ? Ies.Cause.CAUSE_UNKNOWN_TARGET : Ies.Cause.CAUSE_PROTOCOL_ERROR;
            call.answer(
                    Core.CreateUeContextResponse.newBuilder().setFailure(cause).build(),
                    Subject.of(amf.node, () -> List.of(request.getContext().getSupi())));
            ue.giveAway(cause, "the target core has no link to the target cell, or cannot use the UE's context", true);
            return;
        }
        ue.security = keys.security();
        InboundHandover procedure = new InboundHandover(
                ue,
                relocations,
                id,
                new HandoverTarget(ue, gnb, keys, request.getRequired().getContainer()),
                call);
        procedure.kind(kind(amf, call.caller(), keys));
        procedure.take();
        relocations.inbound.put(id, procedure);
        procedure.await(
                "HandoverRequestAcknowledge",
                TimerId.BACKHAUL_ANSWER,
                () -> procedure.abort(
                        Ies.Cause.CAUSE_PREPARATION_TIMEOUT, gnb.peer() + " did not answer the Handover Request"));
    }

    private static String kind(AmfState amf, String caller, TargetKeys keys) {
        LinkKind link = amf.node
                .topology()
                .edge(amf.node.name(), caller)
                .map(Edge::kind)
                .orElse(LinkKind.LINK_KIND_N14);
        return switch (link) {
            case LINK_KIND_N14 -> keys.startsChain() ? "n2_rekey" : "n2";
            case LINK_KIND_S10 -> "s1";
            default -> Names.of(link) + "_to_" + amf.rat.key();
        };
    }

    public void onNotice(Core.HandoverNotice notice) {
        if (notice.hasStatus()) {
            target.relayStatus(notice.getStatus());
        } else if (notice.hasCancel() && !ended()) {
            // A cancellation that the UE has overtaken is void, and the context may be busy with something else.
            end(
                    Ies.Cause.CAUSE_HANDOVER_CANCELLED,
                    id.amf + " cancelled the handover: " + Causes.words(notice.getCancel()));
        }
    }

    @Override
    public boolean onN2(UeAssociation from, N2.Pdu pdu) {
        if (pdu.hasHandoverNotify() && call == null) {
            onArrived();
        } else if (pdu.hasHandoverAcknowledge() && call != null) {
            respond(Core.CreateUeContextResponse.newBuilder()
                    .setCommand(target.onAcknowledge(pdu.getHandoverAcknowledge())));
            await(
                    "HandoverNotify",
                    TimerId.TNG_RELOC_OVERALL,
                    () -> abort(Ies.Cause.CAUSE_OVERALL_TIMEOUT, "the target never reported the UE's arrival"));
        } else if (pdu.hasHandoverFailure() && call != null) {
            Ies.Cause cause = pdu.getHandoverFailure().getCause();
            target.refused();
            abort(cause, from.link.peer() + " refused the handover: " + Causes.words(cause));
        }
        return true;
    }

    private void onArrived() {
        target.commit();
        ue.amf.enrol(ue);
        Core.HandoverNotice.Builder arrived = Core.HandoverNotice.newBuilder()
                .setHandoverId(id.handover)
                .setArrived(N2.HandoverNotify.getDefaultInstance());
        ue.sessions.publish(() -> Relocations.notify(ue, id.amf, arrived));
        succeed();
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        if (call == null) {
            // The source would otherwise keep the UE's context, and its cell, until a timer expires.
            Relocations.notify(
                    ue,
                    id.amf,
                    Core.HandoverNotice.newBuilder().setHandoverId(id.handover).setAbandoned(Causes.known(cause)));
        }
        end(cause, reason);
    }

    private void end(Ies.Cause cause, String reason) {
        respond(Core.CreateUeContextResponse.newBuilder().setFailure(Causes.known(cause)));
        target.abandon(cause, reason);
        ue.procedure = null;
        fail(cause, reason);
        ue.giveAway(cause, reason, true);
    }

    private void respond(Core.CreateUeContextResponse.Builder response) {
        if (call != null) {
            call.answer(response.build(), ue);
            call = null;
        }
    }

    @Override
    protected void onEnd(boolean success) {
        // The source's status may yet be overtaken by the UE.
        node.schedule(success ? node.nanos(TimerId.REORDERING) : 0, () -> relocations.inbound.remove(id));
        super.onEnd(success);
    }
}
