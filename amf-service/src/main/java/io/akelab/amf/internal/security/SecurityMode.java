package io.akelab.amf.internal.security;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.Suite;
import java.util.function.LongConsumer;

/** The NAS security mode procedure, which takes a new K_AMF into use (TS 33.501 6.7.2). */
public final class SecurityMode {
    private SecurityMode() {}

    /** On success {@code then} gets the uplink COUNT of the Security Mode Complete, from which K_gNB follows. */
    public static void run(AmfProcedure owner, Key kAmf, int ngKsi, LongConsumer then) {
        UeContext ue = owner.ue;
        Suite suite = ue.emergency() ? Suite.NULL : ue.nasSuite();
        if (suite == null) {
            owner.giveUp(
                    Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED,
                    "the UE supports none of " + ue.node.name() + "'s algorithms");
            return;
        }
        NasSecurity offered = new NasSecurity(ue, ue.amf.rat, kAmf, ngKsi, suite, Direction.DOWNLINK);
        if (ue.amf.rat == Rat.UMTS) {
            // The RNC's security mode procedure is the only one.
            owner.expectNas(message -> false);
            ue.security = offered;
            then.accept(0);
            return;
        }
        run(owner, offered, then);
    }

    /** The same for a context that has been in use before, or is now. */
    public static void run(AmfProcedure owner, NasSecurity offered, LongConsumer then) {
        UeContext ue = owner.ue;
        if (owner.stage != Stage.CORE_CONNECTING) {
            owner.stage = Stage.CORE_SECURITY_MODE;
        }
        owner.offered = offered;
        Nas.Message.Builder builder = Nas.Message.newBuilder()
                .setSecurityModeCommand(Nas.SecurityModeCommand.newBuilder()
                        .setAlgorithms(offered.suite().write())
                        .setNgksi(offered.ngKsi())
                        .setReplayedCapabilities(ue.capabilities)
                        .setWantsInitialMessage(ue.standard != null && owner.stage == Stage.CORE_CONNECTING));
        if (!owner.eapResult.isEmpty()) {
            builder.getSecurityModeCommandBuilder().setEap(owner.eapResult).setAbba(FiveGAka.ABBA);
            owner.eapResult = ByteString.EMPTY;
        }
        ue.amf.variants.onSend(ue, builder);
        Nas.Message command = builder.build();
        owner.ask(
                "SecurityModeComplete",
                TimerId.T3560,
                () -> offered.protect(ue, NasPdu.INTEGRITY_NEW_CONTEXT, command),
                answer -> {
                    // A plain message of the same name proves nothing.
                    if (answer.hasSecurityModeComplete() && offered.nextReceived() > 0) {
                        owner.offered = null;
                        owner.expectNas(message -> false);
                        ue.takeIntoUse(offered);
                        Nas.SecurityModeComplete complete = answer.getSecurityModeComplete();
                        if (!complete.hasInitialMessage() || owner.onInitialMessage(complete.getInitialMessage())) {
                            then.accept(offered.nextReceived() - 1);
                        }
                    } else if (answer.hasSecurityModeReject()) {
                        Nas.Cause cause = answer.getSecurityModeReject().getCause();
                        owner.giveUp(cause, "the UE refused the Security Mode Command: " + Causes.words(cause));
                    }
                    return answer.hasSecurityModeComplete() || answer.hasSecurityModeReject();
                });
    }
}
