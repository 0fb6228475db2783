package io.akelab.amf.internal.context;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Collisions;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.security.NasSecurity;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A procedure that has a UE's context to itself. What it does not expect, it ignores. */
public abstract class AmfProcedure extends Procedure {
    private static final int MOST_RETRIES = 11;

    /** The association on which a request went out. A handover may end it before the answer comes. */
    private record Addressee(Link link, int ranUeId) {}

    /** A NAS request that awaits its answer, and how to send another copy. */
    private record Sent(ByteString pdu, Addressee via, Runnable again) {}

    public final UeContext ue;

    /** What {@link Collisions} goes by. */
    public Stage stage;

    /** The context that a Security Mode Command has offered, until the UE takes it into use. */
    public @Nullable NasSecurity offered;

    /** In EAP-AKA', the packet that the next Security Mode Command or Authentication Reject carries. */
    public ByteString eapResult = ByteString.EMPTY;

    private Predicate<Nas.Message> nasHandler = message -> false;
    private Predicate<N2.Pdu> n2Handler = pdu -> false;
    private @Nullable Addressee asked;
    private Runnable onRedirected = () -> {};
    private @Nullable Sent sent;
    private boolean undelivered;
    private Runnable resumption = () -> {};
    private int retries;

    public AmfProcedure(UeContext ue, String name, Stage stage) {
        super(ue, name);
        this.ue = ue;
        this.stage = stage;
    }

    /** Takes the context. Only the UE's new connection finds it still taken, by the paging that it answers. */
    public final void take() {
        AmfProcedure previous = ue.procedure;
        ue.procedure = this;
        if (previous != null) {
            previous.giveWayTo(Newcomer.NEW_CONNECTION);
        }
    }

    /** Sends a NAS request until the handler accepts an answer; each copy takes a new COUNT. */
    public final void ask(String awaited, TimerId limit, Supplier<CarriedNas> request, Predicate<Nas.Message> handler) {
        expectNas(handler);
        repeat(
                awaited,
                limit,
                () -> send(request),
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, "no " + awaited + " came from the UE"));
    }

    private void send(Supplier<CarriedNas> request) {
        CarriedNas nas = request.get();
        sent = new Sent(nas.pdu(), serving(), () -> send(request));
        undelivered = false;
        ue.ran().sendNas(nas);
    }

    /** A cell has returned a NAS message. It goes again as soon as the UE is in another cell. */
    public final void onUndelivered(ByteString pdu) {
        if (sent != null && sent.pdu.equals(pdu)) {
            undelivered = true;
            onMoved();
        }
    }

    /** The UE's association may have changed. */
    public final void onMoved() {
        if (undelivered && sent != null && !sent.via.equals(serving())) {
            sent.again.run();
        }
    }

    public final void expectNas(Predicate<Nas.Message> handler) {
        nasHandler = handler;
        sent = null;
    }

    /**
     * Awaits the serving cell's answer to a request.
     *
     * @param redirected runs in place of the handler if the cell has forgotten a UE that is now in another
     */
    public final void expectN2(Predicate<N2.Pdu> handler, Runnable redirected) {
        n2Handler = handler;
        onRedirected = redirected;
        asked = serving();
    }

    public final void expectNoN2() {
        n2Handler = pdu -> false;
        asked = null;
    }

    /** Enters a state in which only a core call's answer is of use. */
    public final void awaitCore(String awaited) {
        expectNas(message -> false);
        awaitCall(awaited);
    }

    /** Counts a refusal by a cell. False, with the procedure given up, once there have been too many. */
    public final boolean mayRetry() {
        expectNoN2();
        if (retries++ == MOST_RETRIES) {
            giveUp(
                    Ies.Cause.CAUSE_HANDOVER_TRIGGERED,
                    "the request was sent again and again, and each time the cell was handing the UE over");
        }
        return !ended();
    }

    /** A handover has kept the cell from serving a request, so it goes again to whichever cell then has the UE. */
    public final void retryAtTarget(Runnable request) {
        boolean moved = !serving().equals(asked);
        if (!mayRetry()) {
            return;
        }
        if (moved) {
            request.run();
            return;
        }
        // Nothing tells the core of an Xn handover that fails after its command.
        await("the handover's end", TimerId.T304, request);
        pause(request);
        ue.arbiter.reconsider();
    }

    /** From here the procedure can stand aside for a handover, and go on with {@code next} after it. */
    public final void pause(Runnable next) {
        stage = Stage.CORE_PAUSED;
        resumption = next;
    }

    final void standAside() {
        ue.procedure = null;
        awaitCall("the handover's end");
        ue.arbiter.offerFirst(
                Newcomer.REQUEST,
                () -> {
                    take();
                    resumption.run();
                },
                this::abort);
    }

    /** False if the message is not for this procedure. */
    boolean onNas(Nas.Message message) {
        return nasHandler.test(message);
    }

    /** False if the message is not for this procedure. */
    public boolean onN2(UeAssociation from, N2.Pdu pdu) {
        return serving().equals(asked) && n2Handler.test(pdu);
    }

    /** The same for a message of a cell that the UE has left. */
    public final boolean onFormerCell(Link link, N2.Pdu pdu) {
        if (!new Addressee(link, pdu.getRanUeId()).equals(asked)) {
            return false;
        }
        if (pdu.hasErrorIndication()) {
            onRedirected.run();
            return true;
        }
        return n2Handler.test(pdu);
    }

    /** Takes the whole first message from a Security Mode Complete. False, with the procedure given up, if it is refused. */
    public boolean onInitialMessage(Nas.Message message) {
        return true;
    }

    /** Whether it hands the UE, and so its NAS COUNTs, over to another core. */
    public boolean relocates() {
        return false;
    }

    /** Whether the UE is yet to hear of this session, so that a reject and not a release is its due. */
    public boolean opens(int session) {
        return false;
    }

    public void onLost(UeAssociation lost, Ies.Cause cause, String reason) {
        abort(cause, reason);
    }

    public void giveWayTo(Newcomer newcomer) {
        abort(newcomer.cause(), "it gave way to the UE's " + Names.of(newcomer).replace('_', ' '));
    }

    /** Something else needs the context, or it is being removed. */
    public void abort(Ies.Cause cause, String reason) {
        fail(cause, reason);
    }

    /** Fails, and releases the UE's connection. The next one starts from agreed keys and a full list of sessions. */
    public final void giveUp(Enum<?> cause, String reason) {
        ue.arbiter.atOnce(() -> {
            UeAssociation ran = ue.ran;
            ue.chain = null;
            fail(cause, reason);
            if (ran != null) {
                ran.release(cause instanceof Ies.Cause known ? known : Ies.Cause.CAUSE_PROTOCOL_ERROR, reason);
            }
        });
    }

    @Override
    protected void onEnd(boolean success) {
        if (this.equals(ue.procedure)) {
            ue.procedure = null;
            ue.next();
            if (success) {
                ue.watchCount();
            }
        }
    }

    private Addressee serving() {
        return new Addressee(ue.ran().link, ue.ran().ranUeId());
    }
}
