package io.akelab.lab.internal.conform;

import io.akelab.lab.client.LabException;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.NodeHost;
import io.akelab.runtime.host.Transport;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The tester as one of the lab's cells, on a standard link to an outside AMF. The case sends and takes every message. */
final class OutsideGnb implements NodeLogic, AutoCloseable {
    private final BlockingQueue<N2.Pdu> received = new LinkedBlockingQueue<>();
    private final CompletableFuture<NodeContext> started = new CompletableFuture<>();
    private final CompletableFuture<Void> setUp = new CompletableFuture<>();
    private final String amf;
    private final NodeHost host;

    /** Returns once the AMF has accepted the NG Setup. */
    OutsideGnb(Topology topology, Cell cell) {
        amf = cell.amf();
        host = NodeHost.startThrowAway(
                topology,
                cell.name(),
                node -> {
                    started.complete(node);
                    return this;
                },
                Transport.nextLoop(),
                core -> {});
        try {
            setUp.get(2 * topology.timer(TimerId.BACKHAUL_ANSWER).toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            close();
            throw new LabException(amf + " has not accepted " + cell.name() + "'s NG Setup, so no case can run", e);
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    void send(N2.Pdu.Builder pdu) {
        NodeContext node = started.join();
        N2.Pdu built = pdu.build();
        node.execute(() -> {
            Link link = node.link(amf);
            if (link != null) {
                link.send(built, null);
            }
        });
    }

    /** The next message about this association, or null after so long. The AMF may still be ending those of earlier cases. */
    N2.@Nullable Pdu poll(int ranUeId, Duration patience) {
        long end = System.nanoTime() + patience.toNanos();
        try {
            while (true) {
                N2.Pdu pdu = received.poll(end - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (pdu == null || (pdu.hasRanUeId() && pdu.getRanUeId() == ranUeId)) {
                    return pdu;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void onConnected(Link link) {
        if (link.isStandard()) {
            link.send(
                    N2.Pdu.newBuilder()
                            .setSetupRequest(N2.NGSetupRequest.getDefaultInstance())
                            .build(),
                    null);
        }
    }

    @Override
    public void onN2(Link link, N2.Pdu pdu) {
        if (pdu.hasSetupResponse() && link.establish(amf)) {
            setUp.complete(null);
            return;
        }
        if (pdu.hasReleaseCommand()) {
            link.send(
                    pdu.toBuilder()
                            .setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance())
                            .build(),
                    null);
        }
        received.add(pdu);
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        responder.unsupported(order);
    }

    @Override
    public int contexts() {
        return 0;
    }

    @Override
    public void close() {
        host.close();
    }
}
