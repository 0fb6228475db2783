package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.Admin;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.WarmUp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netty.channel.EventLoop;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class TimedStartTest {
    private static final int BUSY = Integer.MAX_VALUE;

    private final List<String> done = new CopyOnWriteArrayList<>();

    @Test
    void theHandoverFollowsARehearsalOfItsOwnRoute() {
        Admin.Reply reply =
                start(1, Admin.Order.newBuilder().setThroughCore(true).setOnlyIfFresh(true));

        assertThat(done).containsExactly("rehearsal through the core", "handover");
        assertThat(reply.getCoresFree()).isTrue();
    }

    @Test
    void aStaleRehearsalIsReportedAndNoHandoverStarts() {
        Admin.Reply reply = start(BUSY, Admin.Order.newBuilder().setOnlyIfFresh(true));

        assertThat(done).containsExactly("direct rehearsal");
        assertThat(reply.getStale()).isTrue();
    }

    @Test
    void theLastAttemptStartsOnABusyMachineAndSaysSo() {
        Admin.Reply reply = start(BUSY, Admin.Order.newBuilder());

        assertThat(done).containsExactly("direct rehearsal", "handover");
        assertThat(reply.hasCoresFree()).isTrue();
        assertThat(reply.getCoresFree()).isFalse();
    }

    @Test
    void aSystemThatDoesNotSayIsNotTakenForIdle() {
        Admin.Reply reply = start(0, Admin.Order.newBuilder().setOnlyIfFresh(true));

        assertThat(done).contains("handover");
        assertThat(reply.hasCoresFree()).isFalse();
    }

    private Admin.Reply start(int runningThreads, Admin.Order.Builder order) {
        WarmUp warmUp = new WarmUp() {
            @Override
            public CompletableFuture<Boolean> advance(EventLoop loop) {
                return CompletableFuture.completedFuture(false);
            }

            @Override
            public CompletableFuture<Void> rehearse(boolean throughCore) {
                done.add(throughCore ? "rehearsal through the core" : "direct rehearsal");
                return CompletableFuture.completedFuture(null);
            }
        };
        Topology topology = Topology.of(LabSpec.getDefaultInstance());
        CompletableFuture<Admin.Reply> answer = new CompletableFuture<>();
        try (NettyPlatform platform = new NettyPlatform(
                topology, "gnb1", Transport.nextLoop(), new NodeGuard(topology, "gnb1", new SimpleMeterRegistry()))) {
            TimedStart start = new TimedStart(platform, warmUp, new IdleCores(platform, () -> runningThreads));
            platform.execute(
                    () -> start.start(order.build(), reply -> answer.complete(reply.build()), (given, responder) -> {
                        done.add("handover");
                        responder.ok();
                    }));
            return answer.join();
        }
    }
}
