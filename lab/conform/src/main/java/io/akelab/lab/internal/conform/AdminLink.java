package io.akelab.lab.internal.conform;

import io.akelab.proto.Admin;
import io.akelab.proto.NodeAdminGrpc;
import io.akelab.proto.control.Event;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A node's admin stream, which stands for its management interface and its log. */
final class AdminLink {
    private final BlockingQueue<Admin.Reports> reports = new LinkedBlockingQueue<>();
    private final List<Event> events = new ArrayList<>();
    private final StreamObserver<Admin.Orders> orders;
    private long lastId;

    AdminLink(CaseLab caseLab, String node) {
        orders = NodeAdminGrpc.newStub(caseLab.channel(Topology.CONTROL, node, Port.ADMIN))
                .attach(new StreamObserver<>() {
                    @Override
                    public void onNext(Admin.Reports batch) {
                        reports.add(batch);
                    }

                    // The error is ignored here, because the wait for the next reply times out and reports it.
                    @Override
                    public void onError(Throwable failure) {}

                    @Override
                    public void onCompleted() {}
                });
    }

    /** Gives an order, and does not wait for its end. */
    void tell(Admin.Order.Builder order) {
        orders.onNext(Admin.Orders.newBuilder().addOrders(order.setId(++lastId)).build());
    }

    Admin.Reply ask(Admin.Order.Builder order) {
        tell(order);
        while (true) {
            Admin.Reports batch = CaseLab.take(reports, "reply to an order");
            events.addAll(batch.getEventsList());
            for (Admin.Reply reply : batch.getRepliesList()) {
                if (reply.getId() == lastId) {
                    Finding.presume(reply.getStatus() == 0, "the node refused an order: " + reply.getReason());
                    return reply;
                }
            }
        }
    }

    void watch() {
        ask(Admin.Order.newBuilder().setWatch(Admin.Watch.newBuilder().setOn(true)));
    }

    /** Whether the node has made a note on this topic since {@link #watch}. */
    boolean hasNoted(String topic) {
        ask(Admin.Order.newBuilder().setFlush(Admin.Plain.getDefaultInstance()));
        return events.stream().anyMatch(event -> event.getNote().getTopic().equals(topic));
    }
}
