package io.akelab.testing.internal.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.NodeLogic;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One node under test. Each input returns once the node has done all that it can without time passing. An exception
 * that escapes the node's logic fails the test.
 */
public final class NodeHarness {
    /** A call that the node has made to another core function, for the test to end. */
    public final class OutgoingCall<Q, R> {
        private final FakePlatform.Call<Q, R> call;

        private OutgoingCall(FakePlatform.Call<Q, R> call) {
            this.call = call;
        }

        public String peer() {
            return call.peer();
        }

        public Q request() {
            return call.request();
        }

        public void answer(R response) {
            run(() -> call.answer().accept(response, Status.OK));
        }

        public void refuse(Status status) {
            run(() -> call.answer().accept(null, status.withDescription("refused by the test")));
        }
    }

    private final String name;
    private final Topology topology;
    private final FakePlatform platform = new FakePlatform();
    private final NodeCore core;
    private final List<FakeLink<?>> links = new ArrayList<>();

    public NodeHarness(LabSpec lab, String name, Function<NodeContext, NodeLogic> logic) {
        this.name = name;
        topology = Topology.of(lab);
        core = new NodeCore(topology, name, platform, new SimpleMeterRegistry(), logic);
        core.reportDefectsTo(defect -> {
            throw new AssertionError(name + " threw an exception", defect);
        });
        run(core::start);
    }

    public Topology topology() {
        return topology;
    }

    public long unixNanos() {
        return platform.unixNanos();
    }

    /** How many UE contexts, or the like, the node holds. */
    public int contexts() {
        return core.contexts();
    }

    /** Opens the lab's link to this peer, dialled by the end that the lab says. The test does the set-up exchange. */
    public <M extends MessageLite> FakeLink<M> link(String peer, Parser<M> parser) {
        Edge edge = topology.edge(name, peer).orElseThrow();
        FakeLink<M> link = new FakeLink<>(this, core, peer, parser);
        links.add(link);
        run(() -> link.open(edge.kind(), edge.from().equals(name)));
        return link;
    }

    /** Gives an order of the control service. */
    public Outcome<Admin.Reply> order(Admin.Order.Builder order) {
        Outcome<Admin.Reply> outcome = new Outcome<>();
        run(() -> core.order(
                order.build(),
                reply -> outcome.end(
                        reply.build(), Status.fromCodeValue(reply.getStatus()).withDescription(reply.getReason()))));
        return outcome;
    }

    /** Calls the node as another core function would. */
    @SuppressWarnings("unchecked") // The method fixes the type of its response.
    public <Q, R> Outcome<R> call(String caller, MethodDescriptor<Q, R> method, Q request) {
        Outcome<R> outcome = new Outcome<>();
        run(() -> core.serve(method, caller, request, (response, status) -> outcome.end((R) response, status)));
        return outcome;
    }

    /** Takes the node's oldest open call, which has to be of this method. */
    @SuppressWarnings("unchecked") // The methods are the same, and so are their types.
    public <Q, R> OutgoingCall<Q, R> expectCall(MethodDescriptor<Q, R> method) {
        assertThat(openCalls()).as("the calls of %s", name).startsWith(method.getFullMethodName());
        return new OutgoingCall<>((FakePlatform.Call<Q, R>) platform.calls.remove());
    }

    /** Answers every later call of this method, such as a heartbeat, without the test. */
    public <R extends MessageLite> void alwaysAnswer(MethodDescriptor<?, R> method, R response) {
        platform.alwaysAnswer(method, response);
    }

    /** Requires that the test has taken every frame and call of the node. */
    public void expectSilence() {
        links.forEach(FakeLink::expectSilence);
        assertThat(openCalls()).as("the calls of %s", name).isEmpty();
    }

    /** Lets the whole length of a timer pass. */
    public void advance(TimerId timer) {
        advance(topology.timer(timer));
    }

    public void advance(Duration time) {
        platform.advance(time.toNanos());
    }

    void run(Runnable input) {
        input.run();
        platform.advance(0);
    }

    void later(Runnable input) {
        platform.execute(input);
    }

    private List<String> openCalls() {
        return platform.calls.stream()
                .map(call -> call.method().getFullMethodName())
                .toList();
    }
}
