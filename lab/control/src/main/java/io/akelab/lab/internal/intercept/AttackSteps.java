package io.akelab.lab.internal.intercept;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.steps.StepRunner;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CaptureRequest;
import io.akelab.proto.control.InterceptInjected;
import io.akelab.proto.control.ReplayRequest;
import io.akelab.proto.control.StepResult;
import java.util.concurrent.CompletableFuture;

/** The steps of an active attacker: capturing a message, and sending it again. */
public final class AttackSteps {
    private static final String REPLAY = "replay";

    /** How long a replayed frame is given to arrive and start something, beside its link's delay. */
    private static final long ARRIVAL_NANOS = 50_000_000;

    private final Fleet fleet;
    private final StepRunner runner;
    private final Captures captures;

    public AttackSteps(Fleet fleet, StepRunner runner, Captures captures) {
        this.fleet = fleet;
        this.runner = runner;
        this.captures = captures;
    }

    public CompletableFuture<StepResult> capture(CaptureRequest request) {
        return captures.capture(request);
    }

    /** The step succeeds once the message is delivered, whatever a frame's receiver makes of it. A request must be answered. */
    public CompletableFuture<StepResult> replay(ReplayRequest request) {
        String ue = captures.ueOf(request);
        if (ue.isEmpty()) {
            return captures.replay(request)
                    .thenApply(done ->
                            describe(StepResult.newBuilder().setStep(REPLAY).setOk(true), done, request));
        }
        CompletableFuture<InterceptInjected> sent = new CompletableFuture<>();
        return runner.runAround(
                        REPLAY,
                        ue,
                        request.getReport(),
                        () -> captures.replay(request)
                                .thenAccept(sent::complete)
                                .thenCompose(done -> fleet.loop().pause(arrivalNanos()))
                                .thenApply(arrived -> Admin.Reply.getDefaultInstance()))
                .thenApply(result -> describe(result.toBuilder(), sent.join(), request));
    }

    private static StepResult describe(StepResult.Builder result, InterceptInjected done, ReplayRequest request) {
        if (done.hasResponse()) {
            result.addCaptured(
                    Captures.shown(done.getResponse(), request.getReport().getShowKeys()));
        } else if (!done.getRefusal().isEmpty()) {
            result.setOk(false).setCause("call_refused").setReason(done.getRefusal());
        }
        return result.build();
    }

    private long arrivalNanos() {
        return ARRIVAL_NANOS
                + fleet.topology().edges().stream()
                        .mapToLong(edge -> edge.delay().plus(edge.jitter()).toNanos())
                        .max()
                        .orElse(0);
    }
}
