package io.akelab.lab.scenario;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.internal.CapturedKeys;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.CaptureRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.grpc.CallOptions;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Orders steps from a lab, and holds each result against its expectation. */
public final class Runner {
    /** The status codes for a step that the lab's state did not allow. A scenario may expect these. */
    private static final Set<Status.Code> REFUSED = EnumSet.of(
            Status.Code.FAILED_PRECONDITION,
            Status.Code.ABORTED,
            Status.Code.UNAVAILABLE,
            Status.Code.RESOURCE_EXHAUSTED,
            Status.Code.DEADLINE_EXCEEDED);

    private final LabClient client;
    private final Report report;

    public Runner(LabClient client, Report report) {
        this.client = client;
        this.report = report;
    }

    /** Runs rounds until a step does not pass, and returns whether all did. */
    public boolean run(List<List<Step>> rounds, Consumer<StepOutcome> listener) {
        List<String> recorded = auditedButNotRecorded(rounds);
        recorded.forEach(ue -> record(ue, false));
        boolean passed = runRounds(rounds, listener);
        recorded.forEach(ue -> record(ue, true));
        stopCaptures(rounds);
        return passed;
    }

    /**
     * The UEs that are audited with no record step. They are recorded from the start, since an audit needs the past
     * events.
     */
    private static List<String> auditedButNotRecorded(List<List<Step>> rounds) {
        Set<String> audited = new LinkedHashSet<>();
        Set<String> recorded = new HashSet<>();
        rounds.stream().flatMap(List::stream).forEach(step -> {
            if (step.request() instanceof AuditRequest) {
                audited.add(step.ue());
            } else if (step.request() instanceof RecordRequest) {
                recorded.add(step.ue());
            }
        });
        audited.removeAll(recorded);
        return List.copyOf(audited);
    }

    /** A capture that still waits would go on to attack a lab that outlasts the scenario. */
    private void stopCaptures(List<List<Step>> rounds) {
        Set<String> names = new LinkedHashSet<>();
        rounds.stream().flatMap(List::stream).forEach(step -> {
            if (step.request() instanceof CaptureRequest capture
                    && !capture.getMessage().isEmpty()) {
                names.add(capture.getName());
            }
        });
        for (String name : names) {
            try {
                client.query()
                        .capture(CaptureRequest.newBuilder()
                                .setName(name)
                                .setStop(true)
                                .build());
            } catch (StatusRuntimeException e) {
                // The scenario may have ended before that step, or the lab may have refused it.
                if (!LabClient.blamesInput(e.getStatus())) {
                    throw e;
                }
            }
        }
    }

    private void record(String ue, boolean stop) {
        client.query().record(RecordRequest.newBuilder().setUe(ue).setStop(stop).build());
    }

    private boolean runRounds(List<List<Step>> rounds, Consumer<StepOutcome> listener) {
        for (List<Step> round : rounds) {
            List<Future<StepResult>> calls = round.stream().map(this::order).toList();
            boolean passed = true;
            for (int i = 0; i < round.size(); i++) {
                StepOutcome outcome = await(round.get(i), calls.get(i));
                listener.accept(outcome);
                passed &= outcome.passed();
            }
            if (!passed) {
                return false;
            }
        }
        return true;
    }

    public StepOutcome run(Step step) {
        return await(step, order(step));
    }

    private Future<StepResult> order(Step step) {
        // An expectation can be about keys or the trace even when the user has not asked to see them.
        Report needed = Report.newBuilder()
                .setShowKeys(report.getShowKeys() || step.expectation().covers("keys"))
                .setTrace(report.getTrace() || step.expectation().covers("trace"))
                .build();
        return ClientCalls.futureUnaryCall(
                client.channel().newCall(step.type().method(), CallOptions.DEFAULT),
                step.type().withReport(step.request(), needed));
    }

    private StepOutcome await(Step step, Future<StepResult> call) {
        try {
            return judge(step, call.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            Status status = Status.fromThrowable(e);
            client.checkNotLost(status);
            if (REFUSED.contains(status.getCode())) {
                return judge(step, failure(step, status));
            }
            if (LabClient.blamesInput(status)) {
                return new StepOutcome(step, failure(step, status), List.of(), true);
            }
            throw status.asRuntimeException();
        }
    }

    private StepOutcome judge(Step step, StepResult result) {
        StepResult.Builder shown = result.toBuilder();
        if (!report.getTrace()) {
            shown.clearTrace();
        }
        if (!report.getShowKeys()) {
            shown.clearKeys().getTraceBuilderList().forEach(Runner::hideKeys);
            shown.clearCaptured()
                    .addAllCaptured(result.getCapturedList().stream()
                            .map(CapturedKeys::hidden)
                            .toList());
        }
        return new StepOutcome(step, shown.build(), step.expectation().unmetBy(result), false);
    }

    private static void hideKeys(Event.Builder event) {
        if (event.hasDerivation()) {
            event.getDerivationBuilder().clearValue().clearParentValue().clearSecretInput();
        } else if (event.hasFrame()) {
            event.getFrameBuilder().clearPayload();
        }
    }

    private static StepResult failure(Step step, Status status) {
        String cause = status.getCode().name().toLowerCase(Locale.ROOT);
        return StepResult.newBuilder()
                .setStep(step.type().name())
                .setUe(step.ue())
                .setCause(cause)
                .setReason(Objects.requireNonNullElse(status.getDescription(), cause))
                .build();
    }
}
