package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Admin;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;

/** Starts the handover that an order asks for, by the route that it names or that the topology gives. */
public final class HandoverOrder {
    private HandoverOrder() {}

    public static void begin(UeContext ue, Admin.Handover order, Responder responder) {
        Cell here = ue.gnb.cell;
        Cell target = ue.node.topology().cells().get(order.getTo());
        if (target == null) {
            responder.refuse(
                    Status.Code.NOT_FOUND,
                    Names.unknown(
                            "cell", order.getTo(), ue.node.topology().cells().keySet()));
            return;
        }
        Via via = order.getVia() == Via.VIA_UNSPECIFIED ? HandoverRoutes.choose(here, target) : order.getVia();
        String route = HandoverRoutes.isStandard(via) ? order.getRoute() : Names.of(via);
        if (!route.isEmpty()) {
            RouteSource.begin(ue, target, route, order.getCancel(), responder);
        } else if (!ue.canLeave() && (via == Via.VIA_XN || via == Via.VIA_N2)) {
            responder.refuse(
                    Status.Code.FAILED_PRECONDITION,
                    "NGAP hands over only a UE that has a PDU session; open one first");
        } else if (via == here.directVia() && here.reachesOverXn(target)) {
            new XnHandoverSource(ue, target, order, responder).start();
        } else if (via == here.coreVia(target) && here.reaches(target)) {
            new N2HandoverSource(ue, target, order, responder).start();
        } else if (via == Via.VIA_INTRA && HandoverRoutes.choose(here, target) == via && !order.getCancel()) {
            IntraCellHandover.refresh(ue, responder);

        } else {
            responder.refuse(Status.Code.FAILED_PRECONDITION, HandoverRoutes.obstacle(here, target, via));
        }
    }
}
