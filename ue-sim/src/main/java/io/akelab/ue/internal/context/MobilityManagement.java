package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Collisions;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Resolution;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Platform;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UE's 5GMM state. It starts the procedures that keep the UE registered, and gets service back unaided. */
public final class MobilityManagement implements Arbiter.Context {
    private static final long FIRST_PAUSE_NANOS = 50_000_000;
    private static final int MOST_DOUBLINGS = 20;
    private static final int ACCEPTS_REMEMBERED = 8;

    private final Ue ue;

    public final Arbiter arbiter = new Arbiter(this);
    public final Rejections rejections;

    public boolean registered;

    /** The network has accepted the UE on its present connection. */
    public boolean served;

    /** Whether the UE connects again by itself if it loses its connection. */
    public boolean wantsService;

    public Ies.@Nullable Guti guti;

    public @Nullable NasProcedure procedure;

    /** A request that has stood aside. */
    @Nullable
    NasRequest suspended;

    /** The cell where it last was. */
    public @Nullable HeardCell camped;

    private int tac;
    /** The tracking area of the last area update that the UE has asked for. */
    private int updatedTac;

    /** The GUTIs of the latest accepts there. */
    private List<Ies.Guti> acceptedInUmts = List.of();

    private int attempts;

    /** The pause before the next attempt, or T3512. */
    private Platform.@Nullable Timer timer;

    MobilityManagement(Ue ue) {
        this.ue = ue;
        rejections = new Rejections(ue);
    }

    public void camp(HeardCell radio) {
        camped = radio;
    }

    public boolean recovering() {
        return wantsService && !served;
    }

    @Override
    public @Nullable Stage stage() {
        if (procedure != null) {
            return procedure.stage();
        }
        return ue.rrc.procedure != null ? Stage.UE_BETWEEN_CELLS : recovering() ? Stage.UE_RECOVERING : null;
    }

    @Override
    public void standAside() {
        ((NasRequest) requireNonNull(procedure)).standAside();
    }

    @Override
    public void abortFor(Newcomer newcomer) {
        if (procedure != null) {
            procedure.abort(
                    newcomer.cause(),
                    "it gave way to the UE's " + Names.of(newcomer).replace('_', ' '));
        }
    }

    /** Has a UE that is not connected get service by itself. */
    void wake() {
        if (!wantsService) {
            wantsService = true;
            attempts = 0;
            stopTimer();
            next();
        }
    }

    /** The least that gets the UE connected in this cell. In UMTS that is an area update, with an authentication. */
    public NasProcedure connectIn(HeardCell radio) {
        if (!registered
                || ue.nas.security == null
                || ue.nas.security.exhausted()
                || ue.nas.security.rat() != radio.rat) {
            return ue.simulator.procedures.registration(ue, Nas.RegistrationType.REGISTRATION_TYPE_INITIAL, radio);
        }
        return inArea(radio.broadcast.getTac()) && radio.rat != Rat.UMTS
                ? ue.simulator.procedures.serviceRequest(ue, radio)
                : ue.simulator.procedures.registration(ue, Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY, radio);
    }

    private boolean inArea(int other) {
        return other == tac || (ue.standard != null && ue.standard.inArea(other));
    }

    public void onMessage(Nas.Message message) {
        switch (message.getMessageCase()) {
            case REGISTRATION_ACCEPT -> {
                Nas.RegistrationAccept accept = message.getRegistrationAccept();
                if (!accept.hasGuti() && guti == null) {
                    ue.note("message_discarded", "discarded a Registration Accept that leaves the UE with no GUTI");
                    return;
                }
                if (!isLateCopy(accept)) {
                    onRegistered(accept);
                }
                // Only a new GUTI is confirmed (TS 24.501 5.5.1.3.4).
                if (accept.hasGuti()) {
                    ue.nas.send(Nas.Message.newBuilder()
                            .setRegistrationComplete(
                                    Nas.RegistrationComplete.newBuilder().setUpdate(accept.getUpdate())));
                }
            }
            case SERVICE_ACCEPT -> onAccepted(message.getServiceAccept().getSessionsList());
            case CONFIGURATION_UPDATE_COMMAND -> {
                Nas.ConfigurationUpdateCommand command = message.getConfigurationUpdateCommand();
                rename(command.hasGuti() ? command.getGuti() : guti);
                if (!command.getWantsNoAnswer()) {
                    ue.nas.send(Nas.Message.newBuilder()
                            .setConfigurationUpdateComplete(Nas.ConfigurationUpdateComplete.getDefaultInstance()));
                }
            }
            case DEREGISTRATION_REQUEST ->
                onDeregistrationRequest(message.getDeregistrationRequest().getReregistrationRequired());
            case AUTHENTICATION_REJECT -> {
                rejections.onReject();
                abort(Ies.Cause.CAUSE_AUTHENTICATION_FAILURE, "the network rejected the UE's authentication");
            }
            default -> ue.userPlane.onMessage(message);
        }
        NasProcedure waiting = suspended;
        if (procedure != null) {
            procedure.onMessage(message);
        }
        if (waiting != null && !waiting.ended() && waiting.equals(suspended)) {
            waiting.onMessage(message);
        }
    }

    private void onRegistered(Nas.RegistrationAccept accept) {
        registered = true;
        tac = accept.getTac();
        rejections.reset();
        rename(accept.hasGuti() ? accept.getGuti() : guti);
        if (isInUmts()) {
            acceptedInUmts = Stream.concat(Stream.of(accept.getGuti()), acceptedInUmts.stream())
                    .limit(ACCEPTS_REMEMBERED)
                    .toList();
        }
        onAccepted(accept.getSessionsList());
    }

    /** UMTS has no NAS COUNT to keep out an accept that its own repetition has overtaken. Its sessions may be out of date. */
    private boolean isLateCopy(Nas.RegistrationAccept accept) {
        return isInUmts()
                && stage() != Stage.UE_CONNECTING
                && stage() != Stage.UE_UPDATING_AREA
                && acceptedInUmts.contains(accept.getGuti());
    }

    private boolean isInUmts() {
        return camped != null && camped.rat == Rat.UMTS;
    }

    /** The network's side of TS 24.501 5.5.2. */
    private void onDeregistrationRequest(boolean reregister) {
        ue.nas.send(Nas.Message.newBuilder().setDeregistrationAccept(Nas.DeregistrationAccept.getDefaultInstance()));
        if (reregister) {
            forgetContext();
            wantsService = true;
        } else {
            deregister();
        }
        abort(Ies.Cause.CAUSE_DEREGISTERED, "the network deregistered the UE");
    }

    private void onAccepted(List<Ies.Session> sessions) {
        served = true;
        attempts = 0;
        ue.userPlane.onListed(sessions);
        if (ue.standard != null) {
            ue.standard.onServed();
        }
        ue.userPlane.resume();
    }

    public void onPaging(HeardCell radio) {
        if (registered
                && ue.rrc.connection == null
                && procedure == null
                && (radio.equals(camped) || camped == null || !camped.isUp())) {
            if (ue.standard != null) {
                ue.standard.onPaged();
            }
            connectIn(radio).start();
        }
    }

    /** The UE is in another cell, or under another key. */
    public void onMoved() {
        ue.nas.sendHeld();
        ue.userPlane.resume();
        if (served
                && camped != null
                && (stage() == Stage.UE_UPDATING_AREA
                        ? camped.broadcast.getTac() != updatedTac
                        : !inArea(camped.broadcast.getTac()))) {
            updatedTac = camped.broadcast.getTac();
            arbiter.offerFirst(
                    Newcomer.AREA_UPDATE,
                    () -> ue.simulator
                            .procedures
                            .registration(ue, Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY, null)
                            .start(),
                    Arbiter.Refusal.SILENT);
        } else {
            next();
        }
    }

    /** The cell has released the UE. Only a release that ends a connection in good order is the end of it. */
    void onReleased(Ies.Cause cause, boolean wasServed) {
        boolean orderly = wasServed
                && registered
                && (cause == Ies.Cause.CAUSE_USER_INACTIVITY || cause == Ies.Cause.CAUSE_NORMAL_RELEASE);
        // Without its area update the UE could not be paged.
        wantsService &= !orderly || stage() == Stage.UE_UPDATING_AREA;
        if (!requestStandsAside(orderly)) {
            onIdle(cause, "the network released the UE: " + Causes.words(cause));
        }
    }

    /** Whether the running request goes on over another connection. */
    private boolean requestStandsAside(boolean orderly) {
        if (Collisions.decide(stage(), Newcomer.RELEASE) != Resolution.YIELD
                || !(procedure instanceof NasRequest request)
                || !request.outlivesRelease(orderly)) {
            return false;
        }
        wantsService = request.needsService();
        arbiter.atOnce(request::standAside);
        next();
        return true;
    }

    public void onIdle(Ies.Cause cause, String reason) {
        if (cause == Ies.Cause.CAUSE_RADIO_CONNECTION_LOST && requestStandsAside(false)) {
            return;
        }
        if (cause == Ies.Cause.CAUSE_NO_RADIO_RESOURCES && wantsService && camped != null) {
            camped = Objects.requireNonNullElse(ue.simulator.another(camped), camped);
        }
        abort(cause, reason);
        next();
    }

    public void onCellFound() {
        if (recovering() && procedure == null && ue.rrc.procedure == null) {
            attempts = 0;
            stopTimer();
            next();
        }
    }

    /** Forgets the registration and its keys. The GUTI stays, for the next registration to show. */
    public void deregister() {
        forgetContext();
        wantsService = false;
        ue.userPlane.clear();
        stopTimer();
    }

    /** The network has lost the UE's context, so only a new authentication helps. */
    public void forgetContext() {
        registered = false;
        served = false;
        ue.nas.forget();
    }

    public void rename(Ies.@Nullable Guti next) {
        if (guti != null) {
            ue.simulator.byGuti.remove(guti, ue);
        }
        guti = next;
        if (next != null) {
            ue.simulator.byGuti.put(next, ue);
        }
    }

    /** Ends the running procedure, and one that has stood aside. */
    public void abort(Ies.Cause cause, String reason) {
        arbiter.atOnce(() -> {
            suspended = null;
            arbiter.refuse(newcomer -> newcomer == Newcomer.RESUMPTION, cause, reason);
            if (procedure != null) {
                procedure.abort(cause, reason);
            }
        });
    }

    void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    /** Decides what a UE with no procedure does next. */
    public void next() {
        arbiter.reconsider();
        if (procedure != null || ue.rrc.procedure != null) {
            return;
        }
        if (served) {
            if (ue.userPlane.hasLost()) {
                arbiter.offer(Newcomer.RESUMPTION, ue.userPlane::reopen, Arbiter.Refusal.SILENT);
            }
        } else if (wantsService && ue.rrc.unused) {
            connectIn(requireNonNull(camped)).start();
        } else if (ue.rrc.unused) {
            ue.rrc.disconnect();
            next();
        } else if (timer == null && wantsService) {
            timer = ue.node.schedule(pause(), this::recover);
        } else if (timer == null && registered) {
            long own = ue.node.nanos(TimerId.T3512);
            timer = ue.node.schedule(
                    ue.standard == null ? own : Math.min(own, ue.standard.t3512Nanos()), this::reportIn);
        }
    }

    /** None at first, then doubling up to T3511; at random within its upper half, so that UEs spread out. */
    private long pause() {
        int failed = attempts++;
        long longest = Math.min(ue.node.nanos(TimerId.T3511), FIRST_PAUSE_NANOS << Math.min(failed, MOST_DOUBLINGS));
        return failed == 0 ? 0 : ue.node.random().nextLong(longest / 2, longest + 1);
    }

    private void recover() {
        timer = null;
        HeardCell radio = ue.simulator.select(requireNonNull(camped));
        if (radio == null) {
            next();
        } else {
            connectIn(radio).start();
        }
    }

    private void reportIn() {
        timer = null;
        HeardCell radio = ue.simulator.select(requireNonNull(camped));
        if (radio == null) {
            next();
        } else {
            ue.simulator
                    .procedures
                    .registration(ue, Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC, radio)
                    .start();
        }
    }
}
