package io.akelab.lab.control;

import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.intercept.InterceptCall;
import io.akelab.lab.load.Loads;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.AddSubscribersResponse;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.CaptureRequest;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FinishWatchRequest;
import io.akelab.proto.control.FinishWatchResponse;
import io.akelab.proto.control.GetRecordingRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.ImpersonateRequest;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.InterceptOrder;
import io.akelab.proto.control.InterceptReport;
import io.akelab.proto.control.LinkRequest;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.ListSubscribersResponse;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.ListUesResponse;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.NodeRequest;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RecordingPart;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.ReplayRequest;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.UeView;
import io.akelab.proto.control.WatchEventsRequest;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Hands each RPC to the part that does its work. */
final class ControlService extends ControlGrpc.ControlImplBase {
    private final Lab lab;
    private final Calls calls;
    private final Watchers watchers;

    ControlService(Lab lab) {
        this.lab = lab;
        watchers = new Watchers(lab.events);
        calls = new Calls(lab.fleet.loop());
    }

    @Override
    public void addSubscribers(AddSubscribersRequest request, StreamObserver<AddSubscribersResponse> out) {
        answer(out, false, () -> lab.provisioning.add(request));
    }

    @Override
    public void listSubscribers(ListSubscribersRequest request, StreamObserver<ListSubscribersResponse> out) {
        answer(out, request.getShowKeys(), () -> lab.directory.list(request));
    }

    @Override
    public void getTopology(GetTopologyRequest request, StreamObserver<TopologyView> out) {
        calls.answer(out, () -> lab.topology(request));
    }

    @Override
    public void getUe(GetUeRequest request, StreamObserver<UeView> out) {
        answer(out, request.getShowKeys(), () -> lab.ue(request));
    }

    @Override
    public void listUes(ListUesRequest request, StreamObserver<ListUesResponse> out) {
        calls.answer(out, () -> lab.ues(request));
    }

    @Override
    public void watchEvents(WatchEventsRequest request, StreamObserver<Event> observer) {
        watchers.watch(
                request,
                (ServerCallStreamObserver<Event>) observer,
                permitted(
                        request.getShowKeys(),
                        () -> request.getUe().isEmpty()
                                ? CompletableFuture.completedFuture("")
                                : lab.directory.find(request.getUe()).thenApply(Ue::name)));
    }

    @Override
    public void finishWatch(FinishWatchRequest request, StreamObserver<FinishWatchResponse> out) {
        calls.answer(out, () -> watchers.finish(request.getId()));
    }

    @Override
    public void measure(MeasureRequest request, StreamObserver<MeasureResult> out) {
        Loads.Job job = lab.loads.newJob();
        Duration available = Calls.timeLeft();
        calls.answer(out, job::cancel, () -> permitted(false, () -> job.measureWithin(request, available)));
    }

    @Override
    public void measureWithProgress(MeasureRequest request, StreamObserver<MeasureResult> observer) {
        Loads.Job job = lab.loads.newJob();
        stream(observer, job, progress -> job.measure(request, progress));
    }

    @Override
    public void load(LoadRequest request, StreamObserver<LoadReport> observer) {
        Loads.Job job = lab.loads.newJob();
        stream(observer, job, progress -> job.load(request, progress));
    }

    /** Sends a job's reports to a caller who keeps up with them, and its last one in any case. */
    private <T> void stream(
            StreamObserver<T> observer, Loads.Job job, Function<Consumer<T>, CompletableFuture<T>> work) {
        ServerCallStreamObserver<T> out = (ServerCallStreamObserver<T>) observer;
        out.setOnCancelHandler(job::cancel);
        Consumer<T> progress = report -> {
            if (out.isReady()) {
                out.onNext(report);
            }
        };
        Loop.whenDone(
                permitted(false, () -> work.apply(progress)),
                last -> {
                    out.onNext(last);
                    out.onCompleted();
                },
                failure -> Calls.fail(out, failure));
    }

    @Override
    public void register(RegisterRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.register(request));
    }

    @Override
    public void handover(HandoverRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.handovers.handover(request));
    }

    @Override
    public void spendNh(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.spendNh(request));
    }

    @Override
    public void release(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.release(request));
    }

    @Override
    public void serviceRequest(ServiceRequestRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.serviceRequest(request));
    }

    @Override
    public void page(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.page(request));
    }

    @Override
    public void reauthenticate(ReauthenticateRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.reauthenticate(request));
    }

    @Override
    public void reallocateGuti(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.reallocateGuti(request));
    }

    @Override
    public void deregister(DeregisterRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.deregister(request));
    }

    @Override
    public void deleteSubscriber(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.deleteSubscriber(request, lab.provisioning));
    }

    @Override
    public void openSession(OpenSessionRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.openSession(request));
    }

    @Override
    public void closeSession(CloseSessionRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.closeSession(request));
    }

    @Override
    public void sendData(SendDataRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.sendData(request));
    }

    @Override
    public void awaitData(UeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.awaitData(request));
    }

    @Override
    public void settle(SettleRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.ueSteps.settle(request));
    }

    @Override
    public void impersonate(ImpersonateRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.impersonation.impersonate(request));
    }

    @Override
    public void injectFault(InjectFaultRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.faultSteps.injectFault(request));
    }

    @Override
    public StreamObserver<InterceptOrder> intercept(StreamObserver<InterceptReport> out) {
        return new InterceptCall(
                lab.fleet, lab.directory, lab.interceptors, (ServerCallStreamObserver<InterceptReport>) out);
    }

    @Override
    public void capture(CaptureRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.attackSteps.capture(request));
    }

    @Override
    public void replay(ReplayRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.attackSteps.replay(request));
    }

    @Override
    public void cutLink(LinkRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.faultSteps.cutLink(request));
    }

    @Override
    public void healLink(LinkRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.faultSteps.healLink(request));
    }

    @Override
    public void stopNode(NodeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.faultSteps.stopNode(request));
    }

    @Override
    public void startNode(NodeRequest request, StreamObserver<StepResult> out) {
        step(out, request.getReport(), () -> lab.faultSteps.startNode(request));
    }

    @Override
    public void record(RecordRequest request, StreamObserver<StepResult> out) {
        answer(out, false, () -> lab.auditSteps.record(request));
    }

    @Override
    public void audit(AuditRequest request, StreamObserver<StepResult> out) {
        answer(out, false, () -> lab.auditSteps.audit(request));
    }

    @Override
    public void getRecording(GetRecordingRequest request, StreamObserver<RecordingPart> out) {
        calls.answerInParts(out, () -> {}, () -> permitted(true, () -> lab.auditSteps.recording(request)));
    }

    private void step(StreamObserver<StepResult> out, Report report, Supplier<CompletableFuture<StepResult>> work) {
        answer(out, report.getShowKeys(), () -> lab.marked(work));
    }

    private <T> void answer(StreamObserver<T> out, boolean showKeys, Supplier<CompletableFuture<T>> work) {
        calls.answer(out, () -> permitted(showKeys, work));
    }

    /** Does the work if the caller may have it, once the lab's own subscribers are in place. */
    private <T> CompletableFuture<T> permitted(boolean showKeys, Supplier<CompletableFuture<T>> work) {
        if (showKeys && !lab.fleet.topology().access().showsKeys()) {
            return CompletableFuture.failedFuture(Refusals.of(
                    Status.Code.PERMISSION_DENIED, "this lab does not show keys (access.show_keys is false)"));
        }
        return lab.provisioning.quiet().thenCompose(quiet -> work.get());
    }
}
