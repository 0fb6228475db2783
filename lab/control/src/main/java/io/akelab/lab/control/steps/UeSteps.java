package io.akelab.lab.control.steps;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Provisioning;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.outside.OutsideCore;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.RegistrationType;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.Side;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** The steps of a UE's life, apart from handovers: which node takes each order, and what it needs first. */
public final class UeSteps {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);
    private static final int LAST_NGKSI = 6;

    private final Fleet fleet;
    private final StepRunner runner;
    private final Sims sims;

    public UeSteps(Fleet fleet, StepRunner runner, Sims sims) {
        this.fleet = fleet;
        this.runner = runner;
        this.sims = sims;
    }

    public CompletableFuture<StepResult> deleteSubscriber(UeRequest request, Provisioning provisioning) {
        OutsideCore.refuse(fleet, "delete a subscription");
        return new SubscriberDeletion(fleet, runner, provisioning).delete(request);
    }

    public CompletableFuture<StepResult> register(RegisterRequest request) {
        checkCell(request.getCell());
        if (request.getType() == RegistrationType.UNRECOGNIZED) {
            throw Refusals.invalid("type: expected initial or mobility");
        }
        return runner.run("register", request.getUe(), request.getReport(), ue -> sims.register(ue, request));
    }

    public CompletableFuture<StepResult> spendNh(UeRequest request) {
        return runner.run(
                "spend_nh",
                request.getUe(),
                request.getReport(),
                atCell(Orders.of().setSpendNh(Orders.PLAIN)));
    }

    public CompletableFuture<StepResult> release(UeRequest request) {
        return runner.run(
                "release",
                request.getUe(),
                request.getReport(),
                atCell(Orders.of().setRelease(Orders.PLAIN)));
    }

    public CompletableFuture<StepResult> serviceRequest(ServiceRequestRequest request) {
        if (!request.getCell().isEmpty()) {
            checkCell(request.getCell());
        }
        return runner.run(
                "service_request",
                request.getUe(),
                request.getReport(),
                atUe(Orders.of().setServiceRequest(request)));
    }

    public CompletableFuture<StepResult> page(UeRequest request) {
        Admin.Order.Builder order = Orders.of().setPage(Orders.PLAIN);
        // An outside core takes no order, so the UE waits for it to page.
        return runner.run(
                "page",
                request.getUe(),
                request.getReport(),
                fleet.topology().n2().hasOutsideCore() ? atUe(order) : atAmf(order));
    }

    public CompletableFuture<StepResult> reauthenticate(ReauthenticateRequest request) {
        Values.inRange("ngksi", request.getNgksi(), 0, LAST_NGKSI);
        return runner.run(
                "reauthenticate",
                request.getUe(),
                request.getReport(),
                atAmf(Orders.of().setReauthenticate(request)));
    }

    public CompletableFuture<StepResult> reallocateGuti(UeRequest request) {
        return runner.run(
                "reallocate_guti",
                request.getUe(),
                request.getReport(),
                atAmf(Orders.of().setReallocateGuti(Orders.PLAIN)));
    }

    public CompletableFuture<StepResult> deregister(DeregisterRequest request) {
        boolean byNetwork = request.getBy() == Side.SIDE_NETWORK;
        if (request.getBy() == Side.UNRECOGNIZED) {
            throw Refusals.invalid("by: expected ue or network");
        }
        if (request.getReregister() && !byNetwork) {
            throw Refusals.invalid("reregister: only the network can ask for it, so set by to network");
        }
        Admin.Order.Builder order = Orders.of().setDeregister(request);
        return runner.run("deregister", request.getUe(), request.getReport(), byNetwork ? atAmf(order) : atUe(order));
    }

    public CompletableFuture<StepResult> openSession(OpenSessionRequest request) {
        return runner.run(
                "open_session",
                request.getUe(),
                request.getReport(),
                atUe(Orders.of().setOpenSession(request)));
    }

    public CompletableFuture<StepResult> closeSession(CloseSessionRequest request) {
        return runner.run(
                "close_session",
                request.getUe(),
                request.getReport(),
                atUe(Orders.of().setCloseSession(request)));
    }

    public CompletableFuture<StepResult> sendData(SendDataRequest request) {
        OutsideCore.refuse(fleet, "send user data");
        Values.duration("interval", request.getInterval());
        StepRunner.Action atUe = atUe(Orders.of().setSendData(request));
        return runner.run(
                "send_data",
                request.getUe(),
                request.getReport(),
                ue -> atUe.start(ue)
                        .thenCompose(reply -> request.getDownlink() && reply.getStatus() == 0
                                ? sendDownlink(ue, request, reply)
                                : CompletableFuture.completedFuture(reply)));
    }

    /** Orders the UPF to send a downlink stream. The UE's reply has named that UPF and the stream's id. */
    private CompletableFuture<Admin.Reply> sendDownlink(Ue ue, SendDataRequest request, Admin.Reply expecting) {
        Admin.Order.Builder order = Orders.about(ue.supi())
                .setStream(expecting.getStream())
                .setSendData(request.toBuilder().setSession(expecting.getSession()));
        return upfOf(ue, expecting.getContext().getSessions(0))
                .thenCompose(upf -> fleet.node(upf).ask(order))
                .thenCompose(sending -> sending.getStatus() != 0 || request.getBackground()
                        ? CompletableFuture.completedFuture(sending.toBuilder()
                                .setSession(expecting.getSession())
                                .build())
                        : atUe(Orders.of().setAwaitData(Orders.PLAIN)).start(ue));
    }

    /** NAS-5GS does not tell a UE its UPF, so the AMF is asked. */
    private CompletableFuture<String> upfOf(Ue ue, SessionView session) {
        return !session.getUpf().isEmpty()
                ? CompletableFuture.completedFuture(session.getUpf())
                : Snapshot.take(fleet, ue, false)
                        .thenApply(snapshot -> snapshot.core().getContext().getSessionsList().stream()
                                .filter(each -> each.getId() == session.getId())
                                .map(SessionView::getUpf)
                                .findFirst()
                                .orElseThrow(() -> Refusals.notAllowed(
                                        "the core has no session " + session.getId() + " of " + ue.name())));
    }

    public CompletableFuture<StepResult> awaitData(UeRequest request) {
        return runner.run(
                "await_data",
                request.getUe(),
                request.getReport(),
                atUe(Orders.of().setAwaitData(Orders.PLAIN)));
    }

    public CompletableFuture<StepResult> settle(SettleRequest request) {
        Duration after = Values.duration("after", request.getAfter());
        if (after.compareTo(LONGEST_WAIT) > 0) {
            throw Refusals.invalid("after: expected at most an hour");
        }
        return runner.run(
                "settle",
                request.getUe(),
                request.getReport(),
                ue -> fleet.loop().pause(after.toNanos()).thenApply(over -> Admin.Reply.getDefaultInstance()));
    }

    private void checkCell(String cell) {
        Refusals.known("cell", "cell", cell, fleet.topology().cells().keySet());
    }

    private StepRunner.Action atUe(Admin.Order.Builder order) {
        return ue -> fleet.simulator(ue.supi()).ask(order.setSupi(ue.supi())).thenApply(reply -> {
            if (Refusals.code(reply) == Status.Code.NOT_FOUND) {
                throw notRegistered(ue);
            }
            return reply;
        });
    }

    private StepRunner.Action atCell(Admin.Order.Builder order) {
        return ue -> connection(fleet, ue)
                .thenCompose(own -> fleet.node(own.getCell()).ask(order.setRnti(own.getRnti())));
    }

    /**
     * Gives the order to the UE's AMF. If a handover moves the UE to another core meanwhile, the order is given there.
     */
    private StepRunner.Action atAmf(Admin.Order.Builder order) {
        OutsideCore.refuse(fleet, "give the AMF an order");
        return ue -> atServingAmf(order)
                .start(ue)
                .thenCompose(reply ->
                        reply.getStatus() != 0 && reply.getCause().equals(Names.of(Ies.Cause.CAUSE_HANDOVER_TRIGGERED))
                                ? atAmf(order).start(ue)
                                : CompletableFuture.completedFuture(reply));
    }

    private StepRunner.Action atServingAmf(Admin.Order.Builder order) {
        return ue -> Snapshot.take(fleet, ue, false).thenCompose(snapshot -> {
            if (snapshot.reached().state() == UeState.UE_STATE_DEREGISTERED) {
                throw notRegistered(ue);
            }
            String amf = snapshot.amf().isEmpty()
                    ? fleet.topology().cell(snapshot.own().getCell()).amf()
                    : snapshot.amf();
            return fleet.node(amf).ask(order.setSupi(ue.supi()));
        });
    }

    /** The UE's own context, which names its cell and its radio identity there. */
    static CompletableFuture<Admin.Context> connection(Fleet fleet, Ue ue) {
        return fleet.simulator(ue.supi())
                .query(Orders.about(ue.supi()).setInspect(Admin.Inspect.getDefaultInstance()), Fleet.PATIENCE)
                .thenApply(reply -> {
                    Admin.Context own = Refusals.code(reply) == Status.Code.NOT_FOUND
                            ? reply.getContext()
                            : Refusals.accepted(reply).getContext();
                    if (own.getState() == UeState.UE_STATE_CONNECTED && own.hasRnti()) {
                        return own;
                    }
                    if (!own.getBusy().isEmpty()) {
                        throw Refusals.of(
                                Status.Code.ABORTED,
                                ue.name() + " is busy with another procedure (" + own.getBusy()
                                        + "); try again when that has ended");
                    }
                    throw own.getState() == UeState.UE_STATE_IDLE
                            ? Refusals.notAllowed(
                                    ue.name() + " is idle; connect it with a service request or a registration")
                            : notRegistered(ue);
                });
    }

    private static StatusRuntimeException notRegistered(Ue ue) {
        return Refusals.notAllowed(ue.name() + " is not registered; register it first");
    }
}
