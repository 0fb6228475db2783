package io.akelab.upf;

import io.akelab.proto.Admin;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.internal.data.StreamPlan;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;

/** Numbered packets from the data network to a UE, which counts them. */
final class DownlinkStream {
    private final Tunnel tunnel;
    private final StreamPlan plan;
    private final int id;
    private final long startNanos;
    private int sent;

    private DownlinkStream(Tunnel tunnel, StreamPlan plan, int id) {
        this.tunnel = tunnel;
        this.plan = plan;
        this.id = id;
        startNanos = tunnel.owner.node.nanoTime();
    }

    static void begin(Subscriber subscriber, Admin.Order order, Responder responder) {
        SendDataRequest request = order.getSendData();
        Tunnel tunnel = subscriber.tunnels.stream()
                .filter(each -> each.session.getId() == request.getSession())
                .findFirst()
                .orElse(null);
        if (tunnel == null) {
            responder.refuse(Status.Code.FAILED_PRECONDITION, subscriber.node.name() + " does not have the session");
            return;
        }
        try {
            new DownlinkStream(tunnel, StreamPlan.of(request), order.getStream()).pump();
            responder.ok();
        } catch (SpecException e) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, String.valueOf(e.getMessage()));
        }
    }

    private void pump() {
        NodeContext node = tunnel.owner.node;
        for (int burst = 0; burst < StreamPlan.BURST && sent < plan.packets() && untilDue() <= 0; burst++) {
            tunnel.fromDataNetwork(plan.packet(tunnel.session.getTeid(), id, sent++, node.nanoTime()));
        }
        if (sent < plan.packets() && !tunnel.ended()) {
            node.schedule(untilDue() > 0 ? untilDue() : StreamPlan.BURST_PAUSE_NANOS, this::pump);
        }
    }

    private long untilDue() {
        return plan.dueNanos(sent) - (tunnel.owner.node.nanoTime() - startNanos);
    }
}
