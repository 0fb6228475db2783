package io.akelab.ue.internal.link;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Rat;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.RegistrationType;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.SessionViews;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.DataStream;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.MobilityManagement;
import io.akelab.ue.internal.context.NasProcedure;
import io.akelab.ue.internal.context.Ue;
import io.akelab.ue.internal.registration.Deregistration;
import io.akelab.ue.internal.registration.Registration;
import io.akelab.ue.internal.session.SessionProcedure;
import io.grpc.Status;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out the control service's orders to one UE. */
public final class OrderDispatcher {
    private final Ue ue;
    private final MobilityManagement mobility;
    private final Responder responder;

    private OrderDispatcher(Ue ue, Responder responder) {
        this.ue = ue;
        this.responder = responder;
        mobility = ue.mobility;
    }

    public static void take(Ue ue, Admin.Order order, Responder responder) {
        Runnable start = () -> new OrderDispatcher(ue, responder).begin(order);
        switch (order.getOrderCase()) {
            case INSPECT, PAGE, IMPERSONATE, AWAIT_DATA, SEND_DATA -> start.run();
            case REGISTER ->
                ue.mobility.arbiter.offer(Newcomer.REGISTRATION_ORDER, start, Arbiter.Refusal.of(responder));
            default -> ue.mobility.arbiter.offer(Newcomer.ORDER, start, Arbiter.Refusal.of(responder));
        }
    }

    private void begin(Admin.Order order) {
        try {
            carryOut(order);
        } catch (SpecException e) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, String.valueOf(e.getMessage()));
        }
    }

    private void carryOut(Admin.Order order) {
        switch (order.getOrderCase()) {
            case INSPECT ->
                responder.reply(Admin.Reply.newBuilder()
                        .setContext(inspect(order.getInspect().getShowKeys())));
            case REGISTER -> register(order.getRegister());
            case IMPERSONATE -> Impersonation.register(ue, order.getImpersonate(), responder);
            case SERVICE_REQUEST -> requestService(order.getServiceRequest().getCell());
            case DEREGISTER -> deregister();
            case PAGE -> {
                if (ue.standard == null) {
                    responder.unsupported(order);
                } else {
                    ue.standard.awaitPaging(responder);
                }
            }
            case OPEN_SESSION -> openSession(order.getOpenSession().getDnn());
            case CLOSE_SESSION -> closeSession(order.getCloseSession());
            case SEND_DATA -> sendData(order.getSendData());
            case AWAIT_DATA -> {
                DataStream stream = ue.userPlane.stream;
                if (holds(stream != null, "the UE has sent no data; start a stream with send_data first")) {
                    requireNonNull(stream).report(responder);
                }
            }
            default -> responder.unsupported(order);
        }
    }

    private void register(RegisterRequest request) {
        boolean initial = request.getType() != RegistrationType.REGISTRATION_TYPE_MOBILITY;
        HeardCell radio = radio(request.getCell());
        if (radio == null
                || !mayUse(radio)
                || !holds(
                        initial || (mobility.registered && !request.getForget()),
                        "a mobility registration needs a registered UE that keeps its keys; register it without type and forget")) {
            return;
        }
        if (request.getForget()) {
            mobility.forgetContext();
            mobility.rename(null);
        }
        if (initial) {
            mobility.registered = false;
            ue.userPlane.clear();
        }
        mobility.arbiter.atOnce(() -> {
            mobility.abort(Newcomer.NEW_CONNECTION.cause(), "the UE dropped its connection to register again");
            mobility.rejections.reset();
            mobility.wantsService = false;
            mobility.camp(radio);
            ue.rrc.disconnect();
            run(new Registration(
                    ue,
                    initial
                            ? Nas.RegistrationType.REGISTRATION_TYPE_INITIAL
                            : Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY,
                    radio));
        });
    }

    private void requestService(String cell) {
        if (!holds(mobility.registered, "the UE is not registered; register it first")
                || !holds(!mobility.served, "the UE is connected already; release it first")) {
            return;
        }
        HeardCell radio = cell.isEmpty() ? mobility.camped : radio(cell);
        if (radio != null && mayUse(radio)) {
            run(mobility.connectIn(radio));
        }
    }

    private void deregister() {
        if (!mobility.registered && (mobility.wantsService || mobility.rejections.pending())) {
            // It is only trying to register again, and stops.
            ue.switchOff();
            responder.ok();
        } else if (holds(mobility.registered, "the UE is not registered; register it first")) {
            run(new Deregistration(ue));
        }
    }

    private void openSession(String dnn) {
        if (ue.standard != null
                && (dnn.length() > 99 || !dnn.matches("([A-Za-z0-9_-]{1,63}(\\.[A-Za-z0-9_-]{1,63})*)?"))) {
            throw new SpecException(
                    "dnn", "expected up to 99 letters, digits, hyphens and dots, found " + Names.quote(dnn));
        }
        OptionalInt id = ue.userPlane.freeId();
        if (connected()
                && holds(id.isPresent(), "the UE has 15 sessions, the most that it can have; close one first")) {
            run(SessionProcedure.establishment(ue, id.getAsInt(), dnn));
        }
    }

    private void closeSession(CloseSessionRequest request) {
        int id = request.hasSession() ? request.getSession() : firstSession();
        if (connected() && hasSession(id)) {
            run(SessionProcedure.release(ue, id));
        }
    }

    private void sendData(SendDataRequest request) {
        int id = request.hasSession() ? request.getSession() : firstSession();
        DataStream stream = new DataStream(ue, id, request);
        if (ue.userPlane.stream != null && !ue.userPlane.stream.finished()) {
            responder.refuse(
                    Status.Code.ABORTED, "the UE is still sending its last stream; wait for that with await_data");
        } else if (holds(mobility.registered, "the UE is not registered; register it first") && hasSession(id)) {
            ue.userPlane.stream = stream;
            if (request.getDownlink()) {
                // The UPF is ordered next, so the orderer learns which UPF that is.
                Admin.Reply.Builder reply =
                        Admin.Reply.newBuilder().setSession(id).setStream(stream.id);
                ue.userPlane.sessions().stream()
                        .filter(session -> session.getId() == id)
                        .forEach(session -> reply.getContextBuilder().addSessions(SessionViews.of(session)));
                responder.reply(reply);
            } else if (request.getBackground()) {
                responder.reply(Admin.Reply.newBuilder().setSession(id));
            } else {
                stream.report(responder);
            }
            stream.start();
        }
    }

    private void run(NasProcedure procedure) {
        procedure.answer(responder);
        procedure.start();
    }

    private int firstSession() {
        return ue.userPlane.sessions().stream()
                .mapToInt(Ies.Session::getId)
                .min()
                .orElse(0);
    }

    private boolean hasSession(int id) {
        return holds(
                ue.userPlane.has(id),
                id == 0
                        ? "the UE has no PDU session; open one first"
                        : "the UE has no session " + Integer.toUnsignedString(id));
    }

    private boolean mayUse(HeardCell radio) {
        return holds(!ue.emergency() || radio.rat == Rat.LTE, "an emergency handset attaches only in an LTE cell");
    }

    private boolean connected() {
        return holds(
                mobility.served,
                mobility.registered
                        ? "the UE is idle; connect it with a service request first"
                        : "the UE is not registered; register it first");
    }

    private @Nullable Procedure running() {
        return mobility.procedure == null ? ue.rrc.procedure : mobility.procedure;
    }

    /** Refuses the order unless the condition holds. */
    private boolean holds(boolean condition, String otherwise) {
        if (!condition) {
            responder.refuse(Status.Code.FAILED_PRECONDITION, otherwise);
        }
        return condition;
    }

    private @Nullable HeardCell radio(String cell) {
        Set<String> cells = ue.node.topology().cells().keySet();
        if (!cells.contains(cell)) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, Names.unknown("cell", cell, cells));
            return null;
        }
        return ue.simulator.radio(cell);
    }

    private Admin.Context.Builder inspect(boolean showKeys) {
        Procedure running = running();
        Admin.Context.Builder context = Admin.Context.newBuilder()
                .setBusy(running != null ? running.name() : mobility.recovering() ? "recovery" : "")
                .setState(
                        mobility.served
                                ? UeState.UE_STATE_CONNECTED
                                : mobility.registered ? UeState.UE_STATE_IDLE : UeState.UE_STATE_DEREGISTERED)
                .setCell(mobility.camped == null ? "" : mobility.camped.cell);
        Connection connection = ue.rrc.connection;
        if (connection != null) {
            context.setRnti(connection.rnti);
            if (connection.chain != null) {
                connection.keys().describe(context, showKeys);
                if (showKeys && ue.node.topology().n2().hasOutsideCore()) {
                    context.getChainBuilder()
                            .setKAmf(connection.chain.kAmf().hex())
                            .setNh(connection.chain.nh().hex())
                            .setNhNcc(connection.chain.ncc());
                }
            }
        }
        if (mobility.registered) {
            context.setGuti(requireNonNull(mobility.guti));
            ue.userPlane.sessions().forEach(session -> context.addSessions(SessionViews.of(session)));
        }
        if (showKeys && mobility.registered && ue.nas.security != null) {
            ue.nas.security.describe(context.getKeysBuilder());
        }
        return context;
    }
}
