package io.akelab.ue;

import io.akelab.proto.Admin;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.Subject;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.RrcProcedure;
import io.akelab.ue.internal.context.SimulatorState;
import io.akelab.ue.internal.context.Subscription;
import io.akelab.ue.internal.context.Ue;
import io.akelab.ue.internal.link.OrderDispatcher;
import io.grpc.Status;
import java.util.List;

/** A UE simulator. It hands each frame and order to the UE that it is for. */
public final class UeSim implements NodeLogic {
    private final SimulatorState simulator;

    public UeSim(NodeContext node) {
        simulator = new SimulatorState(node, new ProcedureStarter());
    }

    @Override
    public void onRadio(Link link, Rrc.Frame frame) {
        HeardCell radio = simulator.radio(link.peer());
        if (!link.isUp()) {
            if (frame.hasSystemInformation() && !radio.isUsable(frame.getSystemInformation())) {
                link.close("the cell's PCI, ARFCN or identity is out of range");
            } else if (frame.hasSystemInformation() && link.establish(link.peer())) {
                simulator.tune(radio, link, frame.getSystemInformation());
                simulator.bySupi.values().forEach(Ue::onCellFound);
            }
        } else if (frame.hasPaging()) {
            Ue ue = simulator.byGuti.get(frame.getPaging().getGuti());
            if (ue != null) {
                ue.mobility.onPaging(radio);
            }
        } else {
            route(radio, frame);
        }
    }

    private void route(HeardCell radio, Rrc.Frame frame) {
        RrcProcedure access = frame.hasContentionId() ? simulator.accesses.get(frame.getContentionId()) : null;
        Connection connection = frame.hasRnti() ? radio.connections.get(frame.getRnti()) : null;
        if (access != null && access.radio.equals(radio)) {
            access.onAccess(frame);
        } else if (connection != null) {
            connection.ue.rrc.onFrame(connection, frame);
        } else if (frame.hasRnti() && !frame.hasOutOfSync()) {
            radio.answerStray(
                    frame.getRnti(),
                    Subject.of(simulator.node, () -> List.of(Aliases.radio(radio.cell, frame.getRnti()))));
        }
    }

    @Override
    public void onLinkDown(Link link) {
        HeardCell radio = simulator.radio(link.peer());
        radio.link = null;
        simulator.bySupi.values().forEach(ue -> ue.rrc.onCellLost(radio));
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        Ue ue = simulator.bySupi.get(order.getSupi());
        if (order.hasInsertSim()) {
            insert(order.getSupi(), order.getInsertSim(), responder);
        } else if (ue == null) {
            responder.refuse(Status.Code.NOT_FOUND, simulator.node.name() + " has no USIM for this subscriber");
        } else {
            OrderDispatcher.take(ue, order, responder);
        }
    }

    private void insert(String supi, Admin.Sim sim, Responder responder) {
        Subscription subscription;
        try {
            subscription = simulator.subscription(supi, sim);
        } catch (IllegalArgumentException e) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, "the USIM is malformed: " + e.getMessage());
            return;
        }
        Ue replaced = simulator.bySupi.put(supi, new Ue(simulator, subscription));
        if (replaced != null) {
            replaced.switchOff();
        }
        responder.ok();
    }

    @Override
    public int contexts() {
        return simulator.bySupi.size();
    }
}
