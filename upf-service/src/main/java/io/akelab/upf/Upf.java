package io.akelab.upf;

import io.akelab.proto.Admin;
import io.akelab.proto.Core;
import io.akelab.proto.N3;
import io.akelab.proto.SmfGrpc;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import java.util.List;

/** A UPF. It has an echo, a sink and a source of packets of its own, and routes nothing anywhere else. */
public final class Upf implements NodeLogic {
    private final NodeContext node;
    private final SessionTable table;
    private final UpfVariants variants;

    public Upf(NodeContext node) {
        this.node = node;
        table = new SessionTable(node);
        variants = new UpfVariants(node, table);
    }

    @Override
    public void onN3(Link link, N3.Pdu pdu) {
        if (!link.isUp()) {
            if (pdu.hasSetup()) {
                link.establish(pdu.getSetup().getGnb(), pdu.getSetup().getCellId());
            }
            return;
        }
        Tunnel tunnel = table.tunnel(pdu.getTeid());
        if (tunnel == null && pdu.hasEndMarker()) {
            tunnel = table.released(pdu.getTeid());
        }
        if (tunnel == null) {
            return;
        }
        if (!pdu.getForwardTo().isEmpty()) {
            tunnel.send(pdu.getForwardTo(), pdu);
        } else if (pdu.hasPacket()) {
            tunnel.owner.onUplinkFrom(link.peer());
            tunnel.onUplink(pdu.getPacket(), variants.admits(tunnel, link.peer(), pdu.getPacket()));
        }
    }

    @Override
    public List<Endpoint<?, ?>> endpoints() {
        return List.of(
                new Endpoint<>(SmfGrpc.getSetSessionsMethod(), table::set),
                new Endpoint<>(SmfGrpc.getHeartbeatMethod(), (recovery, call) -> {
                    table.isLatestLife(call.caller(), recovery);
                    Core.Recovery.Builder answer = node.recovery().toBuilder();
                    Subject about = variants.onHeartbeat(call.caller(), answer);
                    call.answer(answer.build(), about);
                }));
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        Subscriber subscriber = table.latest(order.getSupi());
        if (!order.hasInspect() && !order.hasSendData()) {
            responder.unsupported(order);
        } else if (subscriber == null) {
            responder.refuse(Status.Code.NOT_FOUND, node.name() + " has no session of the UE; open one first");
        } else if (order.hasSendData()) {
            DownlinkStream.begin(subscriber, order, responder);
        } else {
            Admin.Context.Builder context = Admin.Context.newBuilder();
            subscriber.tunnels.forEach(tunnel -> context.addSessions(tunnel.view()));
            responder.reply(Admin.Reply.newBuilder().setContext(context));
        }
    }

    @Override
    public int contexts() {
        return table.size();
    }
}
