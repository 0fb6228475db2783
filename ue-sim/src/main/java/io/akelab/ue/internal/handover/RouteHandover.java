package io.akelab.ue.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.Suite;
import io.akelab.spi.Handset;
import io.akelab.spi.UeHooks;
import io.akelab.ue.internal.context.CellKeys;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.RrcProcedure;
import java.util.List;
import java.util.function.Consumer;

/** The UE's side of a handover by a variant's route: request, response and confirmation, with the target alone. */
public final class RouteHandover extends RrcProcedure {
    private final Connection source;
    private final Consumer<Handset.Answer> onAnswer;
    private final Hooks<UeHooks> hooks;
    private final String variant;

    public RouteHandover(Connection source, HeardCell target, String route, Consumer<Handset.Answer> onAnswer) {
        super(source.ue, "ue_handover", target);
        this.source = source;
        this.onAnswer = onAnswer;

        hooks = requireNonNull(ue.variants).hooks();
        variant = hooks.running();
        kind(route);
    }

    public void start(Rrc.Message.Builder request, String awaited) {
        access(request);
        await(
                awaited,
                TimerId.T304,
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, "t304 expired with no " + awaited + " from " + radio.cell));
    }

    @Override
    public void onAccess(Rrc.Frame frame) {
        if (frame.getSrb0().hasReject()) {
            Ies.Cause cause = frame.getSrb0().getReject().getCause();
            giveUp(cause, radio.cell + " refused the UE: " + Causes.words(cause));
        } else if (frame.hasSrb0()) {
            hooks.guard(
                    variant,
                    ue,
                    reason -> leave(frame.getRnti(), Ies.Cause.CAUSE_VARIANT_FAILURE, reason),
                    () -> onAnswer.accept(new Answer(frame)));
        }
    }

    private void arrive(int rnti, CellKeys keys, Rrc.Message.Builder confirmation) {
        // The target sets the data bearers up afresh.
        ue.userPlane.setBearers(List.of());
        ue.userPlane.onHandover(source, radio);
        Connection next = new Connection(ue, radio, rnti);
        next.secure(keys);
        next.srb.cipher(true, true);
        ue.rrc.moveTo(next);
        next.send(confirmation);
        succeed();
        ue.mobility.onMoved();
    }

    private void leave(int rnti, Ies.Cause cause, String reason) {
        if (!ended()) {
            radio.disown(rnti, ue);
            giveUp(cause, reason);
        }
    }

    /** The UE goes back to the source, where re-establishing brings a new key. */
    private void giveUp(Ies.Cause cause, String reason) {
        fail(cause, reason);
        ue.rrc.onRadioFailure(cause, reason);
    }

    private final class Answer implements Handset.Answer {
        private final Rrc.Frame frame;

        Answer(Rrc.Frame frame) {
            this.frame = frame;
        }

        @Override
        public Rrc.Message response() {
            return frame.getSrb0();
        }

        @Override
        public int rnti() {
            return frame.getRnti();
        }

        @Override
        public void accept(Key key, Ies.Algorithms algorithms, Rrc.Message.Builder confirmation) {
            Suite suite = Suite.read(algorithms);
            if (suite == null || !ue.accepts(suite, radio)) {
                refuse();
            } else if (!ended()) {
                arrive(
                        rnti(),
                        new CellKeys(source.keys(), requireNonNull(source.chain)).withKey(ue, key, suite),
                        confirmation);
            }
        }

        @Override
        public void refuse() {
            leave(rnti(), Ies.Cause.CAUSE_SECURITY_FAILURE, "the response of " + radio.cell + " does not verify");
        }
    }
}
