package io.akelab.gnb;

import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.link.N2Dispatcher;
import io.akelab.gnb.internal.link.OrderDispatcher;
import io.akelab.gnb.internal.link.RadioDispatcher;
import io.akelab.gnb.internal.link.XnDispatcher;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;

/**
 * A gNB with one cell, or an eNB or an RNC, which differ from it in their keys and in the handovers that they have. It
 * sets its links up, and hands each message to the side that it belongs to.
 */
public final class Gnb implements NodeLogic {
    private final CellState gnb;
    private final RadioDispatcher radio;
    private final XnDispatcher xn;
    private final N2Dispatcher n2;

    public Gnb(NodeContext node) {
        gnb = new CellState(node, new ProcedureStarter());
        radio = new RadioDispatcher(gnb);
        xn = new XnDispatcher(gnb);
        n2 = new N2Dispatcher(gnb);
    }

    @Override
    public void onConnected(Link link) {
        switch (link.kind()) {
            case LINK_KIND_RADIO -> radio.onConnected(link);
            case LINK_KIND_XN, LINK_KIND_X2 -> xn.onConnected(link);
            case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU -> n2.onConnected(link);
            default -> {
                link.send(
                        N3.Pdu.newBuilder()
                                .setSetup(N3.N3Setup.newBuilder()
                                        .setGnb(gnb.cell.name())
                                        .setCellId(gnb.cell.id()))
                                .build(),
                        null);
                link.establish(link.peer());
            }
        }
    }

    @Override
    public void onLinkDown(Link link) {
        switch (link.kind()) {
            case LINK_KIND_RADIO -> radio.onLinkDown(link);
            case LINK_KIND_XN, LINK_KIND_X2 -> xn.onLinkDown(link);
            case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU -> n2.onLinkDown();
            default -> {}
        }
    }

    @Override
    public void onRadio(Link link, Rrc.Frame frame) {
        radio.onFrame(link, frame);
    }

    @Override
    public void onXn(Link link, Xn.Pdu pdu) {
        xn.onPdu(link, pdu);
    }

    @Override
    public void onN2(Link link, N2.Pdu pdu) {
        n2.onPdu(link, pdu);
    }

    @Override
    public void onN3(Link link, N3.Pdu pdu) {
        gnb.onDownlink(pdu, !pdu.getForwardTo().isEmpty());
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        RadioConnection connection = gnb.connections.get(order.getRnti());
        if (connection == null) {
            responder.refuse(Status.Code.NOT_FOUND, gnb.cell.name() + " does not serve the UE");
        } else {
            OrderDispatcher.take(connection.ue, order, responder);
        }
    }

    @Override
    public int contexts() {
        return gnb.contexts;
    }
}
