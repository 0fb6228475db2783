package io.akelab.runtime.host;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.N3;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** Just enough of a node to test its host: N3 packets are echoed by the UPF, and the ARPF names its caller. */
final class ToyLogic implements NodeLogic {
    final BlockingQueue<Link> linksUp = new LinkedBlockingQueue<>();
    final BlockingQueue<Link> linksDown = new LinkedBlockingQueue<>();
    final BlockingQueue<N3.Pdu> received = new LinkedBlockingQueue<>();
    private final NodeContext node;

    ToyLogic(NodeContext node) {
        this.node = node;
    }

    static N3.Pdu setup(String name) {
        return N3.Pdu.newBuilder()
                .setSetup(N3.N3Setup.newBuilder().setGnb(name))
                .build();
    }

    static N3.Pdu packet(int octets) {
        return N3.Pdu.newBuilder()
                .setPacket(N3.Packet.newBuilder().setPayload(ByteString.copyFrom(new byte[octets])))
                .build();
    }

    void send(Link link, N3.Pdu pdu) {
        node.execute(() -> link.send(pdu, null));
    }

    /** The ARPF's answer, or the code of its refusal. */
    String callArpf() {
        CompletableFuture<String> outcome = new CompletableFuture<>();
        node.execute(() -> node.calls()
                .call(
                        "arpf",
                        ArpfGrpc.getGetVectorMethod(),
                        Core.AuthenticationInfo.getDefaultInstance(),
                        null,
                        (vector, status) -> outcome.complete(
                                vector == null ? status.getCode().name() : vector.getSupi())));
        return outcome.join();
    }

    /** Makes a call for each name in one turn, and gives each outcome as {@link #callArpf} does. */
    List<CompletableFuture<String>> callArpfAtOnce(List<String> supis) {
        List<CompletableFuture<String>> outcomes =
                supis.stream().map(supi -> new CompletableFuture<String>()).toList();
        node.execute(() -> {
            for (int i = 0; i < supis.size(); i++) {
                CompletableFuture<String> outcome = outcomes.get(i);
                node.calls()
                        .call(
                                "arpf",
                                ArpfGrpc.getGetVectorMethod(),
                                Core.AuthenticationInfo.newBuilder()
                                        .setSupi(supis.get(i))
                                        .build(),
                                null,
                                (vector, status) -> outcome.complete(
                                        vector == null
                                                ? status.getCode() + ": " + status.getDescription()
                                                : vector.getSupi()));
            }
        });
        return outcomes;
    }

    @Override
    public void onConnected(Link link) {
        if (link.dialled() && link.establish(link.peer())) {
            link.send(setup(node.name()), null);
            linksUp.add(link);
        }
    }

    @Override
    public void onLinkDown(Link link) {
        linksDown.add(link);
    }

    @Override
    public void onN3(Link link, N3.Pdu pdu) {
        if (pdu.hasSetup()) {
            link.establish(pdu.getSetup().getGnb());
        } else if (link.dialled()) {
            received.add(pdu);
        } else if (link.isUp()) {
            link.send(pdu, null);
        }
    }

    @Override
    public List<Endpoint<?, ?>> endpoints() {
        return List.of(new Endpoint<>(ArpfGrpc.getGetVectorMethod(), (request, call) -> {
            switch (request.getSupi()) {
                case "unknown" -> call.refuse(Status.NOT_FOUND.withDescription("no such subscriber"), null);
                case "unanswered" -> {}
                default ->
                    call.answer(
                            Core.HomeVector.newBuilder()
                                    .setSupi(request.getSupi() + "for " + call.caller())
                                    .build(),
                            null);
            }
        }));
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        responder.unsupported(order);
    }

    @Override
    public int contexts() {
        return 0;
    }
}
