package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.security.ContextTransfer;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.node.Endpoint;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The handovers between this core and another that are under way. */
public final class Relocations {
    /** By this core's id for the attempt. */
    final IntObjectMap<OutboundHandover> outbound = new IntObjectHashMap<>();

    /** By the source core's name and id. */
    final Map<InboundHandover.Id, InboundHandover> inbound = new HashMap<>();

    /** The attempts that other AMFs have asked for lately, whatever has become of them. */
    final Set<InboundHandover.Id> requested = new HashSet<>();

    /** Timers at both ends cover a notice that is lost. */
    static void notify(UeContext ue, String core, Core.HandoverNotice.Builder notice) {
        ue.node
                .calls()
                .call(
                        core,
                        ContextTransfer.isN14(ue.node, core)
                                ? AmfGrpc.getNotifyHandoverMethod()
                                : AmfGrpc.getNotifyRelocationMethod(),
                        notice.build(),
                        ue,
                        (ack, status) -> {});
    }

    public void onNotice(Core.HandoverNotice notice, Endpoint.Call<Core.Ack> call) {
        OutboundHandover leaving =
                notice.hasArrived() || notice.hasAbandoned() ? outbound.get(notice.getHandoverId()) : null;
        InboundHandover coming = inbound.get(new InboundHandover.Id(call.caller(), notice.getHandoverId()));
        call.answer(Core.Ack.getDefaultInstance(), leaving != null ? leaving.ue : coming != null ? coming.ue : null);
        if (leaving != null) {
            leaving.onNotice(call.caller(), notice);
        } else if (coming != null) {
            coming.onNotice(notice);
        }
    }
}
