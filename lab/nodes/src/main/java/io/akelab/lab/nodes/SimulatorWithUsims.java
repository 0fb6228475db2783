package io.akelab.lab.nodes;

import io.akelab.proto.Admin;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;

/**
 * The UE simulator of a lab whose core is somebody else's. That lab has no ARPF, so the simulator keeps the list of USIMs,
 * with the ARPF's code for its store. Nothing asks that for a vector.
 */
record SimulatorWithUsims(NodeLogic simulator, NodeLogic usims) implements NodeLogic {
    @Override
    public void start() {
        simulator.start();
        usims.start();
    }

    @Override
    public void onConnected(Link link) {
        simulator.onConnected(link);
    }

    @Override
    public void onLinkDown(Link link) {
        simulator.onLinkDown(link);
    }

    @Override
    public void onRadio(Link link, Rrc.Frame frame) {
        simulator.onRadio(link, frame);
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        switch (order.getOrderCase()) {
            case ADD_SUBSCRIBERS, LIST_SUBSCRIBERS, FIND_SUBSCRIBER, DELETE_SUBSCRIBER, HOME_KEYS ->
                usims.onOrder(order, responder);
            default -> simulator.onOrder(order, responder);
        }
    }

    @Override
    public int contexts() {
        return simulator.contexts();
    }
}
