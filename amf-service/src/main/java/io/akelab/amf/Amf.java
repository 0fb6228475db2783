package io.akelab.amf;

import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.handover.Relocations;
import io.akelab.amf.internal.link.N14Dispatcher;
import io.akelab.amf.internal.link.N2Dispatcher;
import io.akelab.amf.internal.link.OrderDispatcher;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import java.util.List;

/**
 * An AMF, or an MME or an SGSN, which differ from it in their keys and in how they authenticate. It hands each message,
 * call and order to the part that it belongs to.
 */
public final class Amf implements NodeLogic {
    private final AmfState amf;
    private final Relocations relocations = new Relocations();
    private final N2Dispatcher n2;

    public Amf(NodeContext node) {
        amf = new AmfState(node, new ProcedureStarter());
        n2 = new N2Dispatcher(amf, relocations);
    }

    @Override
    public void start() {
        amf.upfs.start();
    }

    @Override
    public void onLinkDown(Link link) {
        n2.onLinkDown(link);
    }

    @Override
    public void onN2(Link link, N2.Pdu pdu) {
        n2.onPdu(link, pdu);
    }

    @Override
    public List<Endpoint<?, ?>> endpoints() {
        return new N14Dispatcher(amf, relocations).endpoints();
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        UeContext ue = amf.bySupi.get(order.getSupi());
        if (ue == null) {
            responder.refuse(Status.Code.NOT_FOUND, "the UE is not registered at " + amf.node.name());
        } else {
            OrderDispatcher.take(ue, order, responder);
        }
    }

    @Override
    public void describe(Admin.Status asked, Admin.Reply.Builder reply) {
        if (asked.getOutsideUes() > 0) {
            List<String> supis = amf.bySupi.values().stream()
                    .filter(ue -> !ue.outsideGnb.isEmpty())
                    .map(ue -> ue.supi)
                    .sorted()
                    .toList();
            reply.setOutsideTotal(supis.size())
                    .addAllOutsideSupis(supis.subList(0, Math.min(supis.size(), asked.getOutsideUes())));
        }
    }

    @Override
    public int contexts() {
        return amf.contexts;
    }
}
