package io.akelab.lab.local;

import static java.util.Objects.requireNonNull;

import io.akelab.arpf.store.MemorySubscriberStore;
import io.akelab.lab.client.LabException;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkView;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.NodeHost;
import io.akelab.runtime.internal.EventQueue;
import io.akelab.runtime.internal.RunCounts;
import io.akelab.runtime.node.NodeCore;
import io.grpc.Status;
import io.netty.channel.EventLoop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The lab of a warm-up: real nodes on loopback sockets, whose store is in memory and whose events and
 * metrics go nowhere. The nodes run on a given loop, and its methods block another thread.
 */
final class ThrowAwayLab implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 30;
    private static final long FIRST_PAUSE_NANOS = 50_000;
    private static final int BUSY_RETRIES = 16;

    final LabSpec lab;
    final Topology topology;

    private final EventLoop loop;
    private final RunCounts runs;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Deque<String> unstarted;
    private final Map<String, NodeCore> nodes = new HashMap<>();
    private final List<EventQueue> events = new ArrayList<>();

    ThrowAwayLab(LabSpec unplaced, EventLoop loop, RunCounts runs) {
        this.loop = loop;
        this.runs = runs;
        try {
            PortBlocks ports = new PortBlocks(false);
            parts.push(ports);
            lab = ports.assign(LocalLab.withTemporaryAuthority(unplaced, parts));
            topology = Topology.of(lab);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        unstarted = new ArrayDeque<>(topology.nodes().keySet());
    }

    /** Starts one more node. Once they all run, it says whether their links are up. */
    boolean build() {
        String name = unstarted.poll();
        if (name == null) {
            return nodes.keySet().stream()
                    .map(node -> order(node, Orders.of().setStatus(Admin.Status.getDefaultInstance())))
                    .flatMap(reply -> reply.getNode().getLinksList().stream())
                    .allMatch(LinkView::getUp);
        }
        MemorySubscriberStore store = new MemorySubscriberStore();
        parts.push(store);
        parts.push(NodeHost.startThrowAway(
                topology, name, Nodes.logic(lab, topology.node(name).role(), store), loop, core -> {
                    nodes.put(name, core);
                    events.add(new EventQueue(core, runs, () -> {}));
                }));
        return false;
    }

    /** Disposes of the events so far, with or without building them, and sets what the nodes report next. */
    void watch(Admin.Watch watch, boolean build) {
        loop.execute(() -> events.forEach(queue -> {
            while (build && !queue.isEmpty()) {
                queue.nextBatch();
            }
            queue.discard();
            queue.watch(watch);
        }));
    }

    Admin.Reply order(String node, Admin.Order.Builder order) {
        return order(node, List.of(order.build())).get(0);
    }

    /**
     * Gives orders together, and waits for their success.
     *
     * @throws LabException if one fails
     */
    List<Admin.Reply> order(String node, List<Admin.Order> orders) {
        NodeCore core = requireNonNull(nodes.get(node), node);
        List<CompletableFuture<Admin.Reply>> answers = new ArrayList<>();
        orders.forEach(order -> answers.add(new CompletableFuture<>()));
        loop.execute(() -> {
            for (int i = 0; i < orders.size(); i++) {
                give(core, orders.get(i), 0, answers.get(i));
            }
        });
        // The last is likely to end last, so this thread wakes once.
        await(node, answers.get(answers.size() - 1));
        List<Admin.Reply> replies = new ArrayList<>();
        answers.forEach(answer -> replies.add(await(node, answer)));
        return replies;
    }

    /** A reply can outrun the last messages of its procedure, so a node that is not ready for an order is asked again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The outcome goes to the answer.
    private void give(NodeCore core, Admin.Order order, int retries, CompletableFuture<Admin.Reply> answer) {
        core.order(order, builder -> {
            Admin.Reply reply = builder.build();
            if (isEarly(reply) && retries < BUSY_RETRIES) {
                loop.schedule(
                        () -> give(core, order, retries + 1, answer),
                        FIRST_PAUSE_NANOS << retries,
                        TimeUnit.NANOSECONDS);
            } else {
                answer.complete(reply);
            }
        });
    }

    private static boolean isEarly(Admin.Reply reply) {
        return reply.getStatus() == Status.Code.ABORTED.value()
                || reply.getStatus() == Status.Code.FAILED_PRECONDITION.value();
    }

    private static Admin.Reply await(String node, CompletableFuture<Admin.Reply> answer) {
        try {
            Admin.Reply reply = answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (reply.getStatus() != 0 || !reply.getCause().isEmpty()) {
                throw new LabException(node + ": " + reply.getReason());
            }
            return reply;
        } catch (ExecutionException | TimeoutException e) {
            throw new LabException(node + " did not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        LocalLab.close(parts);
    }
}
