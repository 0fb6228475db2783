package io.akelab.lab.control.fleet;

import io.akelab.proto.Admin;
import io.akelab.proto.NodeAdminGrpc;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.Access;
import io.akelab.runtime.host.KeptChannel;
import io.akelab.runtime.node.Platform;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The admin stream to one node. It reconnects by itself, and sends the orders of one turn of the loop together. */
public final class NodeLink implements AutoCloseable {
    private static final int LARGEST_BATCH = 2000;
    private static final long REATTACH_NANOS = 100_000_000;

    private final String name;
    private final Loop loop;
    private final Fleet.Listener listener;
    private final KeptChannel channel;
    private final Map<Long, Consumer<Admin.Reply>> unanswered = new HashMap<>();
    private Admin.Orders.Builder batch = Admin.Orders.newBuilder();
    private @Nullable StreamObserver<Admin.Orders> stream;
    private long lastId;

    NodeLink(Topology topology, String name, Loop loop, Fleet.Listener listener) {
        this.name = name;
        this.loop = loop;
        this.listener = listener;
        channel = new KeptChannel(
                Access.adminChannel(topology, name, loop.netty()).build(), loop.netty(), this::attach);
    }

    void start() {
        channel.start();
    }

    public String name() {
        return name;
    }

    /** Gives an order. Its reply comes later and once; it is UNAVAILABLE if the node cannot be reached. */
    public void send(Admin.Order.Builder order, Consumer<Admin.Reply> then) {
        if (stream == null) {
            loop.execute(() -> then.accept(unreachable()));
            return;
        }
        if (batch.getOrdersCount() == 0) {
            loop.execute(this::flush);
        }
        unanswered.put(++lastId, then);
        batch.addOrders(order.setId(lastId));
        if (batch.getOrdersCount() >= LARGEST_BATCH) {
            flush();
        }
    }

    /** Gives an order whose reply does not matter. */
    public void tell(Admin.Order.Builder order) {
        send(order, reply -> {});
    }

    /** The reply, whatever its status. */
    public CompletableFuture<Admin.Reply> ask(Admin.Order.Builder order) {
        CompletableFuture<Admin.Reply> reply = new CompletableFuture<>();
        send(order, reply::complete);
        return reply;
    }

    /** As {@link #ask}, for an order that the node answers at once. A node that hangs counts as down. */
    public CompletableFuture<Admin.Reply> query(Admin.Order.Builder order, Duration patience) {
        CompletableFuture<Admin.Reply> reply = new CompletableFuture<>();
        Platform.Timer timeout = loop.schedule(patience.toNanos(), () -> reply.complete(unreachable()));
        send(order, answer -> {
            timeout.cancel();
            reply.complete(answer);
        });
        return reply;
    }

    private Admin.Reply unreachable() {
        return Admin.Reply.newBuilder()
                .setStatus(Status.Code.UNAVAILABLE.value())
                .setReason(name + " cannot be reached")
                .build();
    }

    private void flush() {
        if (stream != null && batch.getOrdersCount() > 0) {
            Admin.Orders orders = batch.build();
            batch = Admin.Orders.newBuilder();
            stream.onNext(orders);
        }
    }

    private void attach() {
        if (stream == null && channel.isReady()) {
            stream = NodeAdminGrpc.newStub(channel.channel()).attach(new Reader());
            listener.attached(this);
        }
    }

    private void detach() {
        stream = null;
        batch = Admin.Orders.newBuilder();
        List<Consumer<Admin.Reply>> waiting = List.copyOf(unanswered.values());
        unanswered.clear();
        listener.lost(this);
        waiting.forEach(then -> then.accept(unreachable()));
        loop.schedule(REATTACH_NANOS, this::attach);
    }

    @Override
    public void close() {
        channel.close();
    }

    private final class Reader implements StreamObserver<Admin.Reports> {
        @Override
        public void onNext(Admin.Reports reports) {
            // What a callback starts must not be cancelled with this stream.
            Context.ROOT.run(() -> {
                reports.getEventsList().forEach(listener::event);
                reports.getHeldList().forEach(held -> listener.held(NodeLink.this, held));
                for (Admin.Reply reply : reports.getRepliesList()) {
                    Consumer<Admin.Reply> then = unanswered.remove(reply.getId());
                    if (then != null) {
                        then.accept(reply);
                    }
                }
            });
        }

        @Override
        public void onError(Throwable failure) {
            detach();
        }

        @Override
        public void onCompleted() {
            detach();
        }
    }
}
