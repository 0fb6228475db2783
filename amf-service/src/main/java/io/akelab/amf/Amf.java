package io.akelab.amf;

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
    private final Registry registry;
    private final Relocations relocations = new Relocations();
    private final N2Side n2;

    public Amf(NodeContext node) {
        registry = new Registry(node, new ProcedureStarter());
        n2 = new N2Side(registry, relocations);
    }

    @Override
    public void start() {
        registry.userPlane.start();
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
        return new N14Side(registry, relocations).endpoints();
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        UeContext ue = registry.bySupi.get(order.getSupi());
        if (ue == null) {
            responder.refuse(Status.Code.NOT_FOUND, "the UE is not registered at " + registry.node.name());
        } else {
            Orders.take(ue, order, responder);
        }
    }

    @Override
    public int contexts() {
        return registry.contexts;
    }
}
