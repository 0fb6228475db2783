package io.akelab.ue.internal.registration;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.NasProcedure;
import io.akelab.ue.internal.context.Ue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Registration (TS 24.501 5.5.1). */
public final class Registration extends NasProcedure {
    private final Nas.RegistrationType type;

    /** Null for an update on the present connection. */
    private final @Nullable HeardCell radio;

    private ByteString nonce = ByteString.EMPTY;

    public Registration(Ue ue, Nas.RegistrationType type, @Nullable HeardCell radio) {
        super(ue, "registration");
        this.type = ue.emergency() && type == Nas.RegistrationType.REGISTRATION_TYPE_INITIAL
                ? Nas.RegistrationType.REGISTRATION_TYPE_EMERGENCY
                : type;
        this.radio = radio;
        kind(Names.of(this.type));
    }

    @Override
    public Stage stage() {
        return radio == null ? Stage.UE_UPDATING_AREA : Stage.UE_CONNECTING;
    }

    @Override
    public void begin() {
        await("RegistrationAccept", TimerId.T3510, () -> timeOut(TimerId.T3510));
        ByteString own = ue.simulator.authenticationVariants.registrationNonce(
                ue,
                reason -> ue.rrc.drop(Ies.Cause.CAUSE_VARIANT_FAILURE, reason),
                radio == null ? ue.rat() : radio.rat);
        if (own == null) {
            return;
        }
        nonce = ue.identity.nonce(own);
        if (radio != null && ue.nas.security != null && ue.nas.security.rat() != radio.rat) {
            // Only a handover maps a context to another system.
            ue.mobility.forgetContext();
            ue.mobility.rename(null);
        }
        Ies.Guti guti = type == Nas.RegistrationType.REGISTRATION_TYPE_EMERGENCY ? null : ue.mobility.guti;
        if (radio == null) {
            Nas.RegistrationRequest.Builder update =
                    Nas.RegistrationRequest.newBuilder().setGuti(requireNonNull(guti));
            Optional.ofNullable(ue.nas.additionalGuti()).ifPresent(update::setAdditionalGuti);
            ue.nas.send(request(update));
            return;
        }
        if (ue.nas.security != null && ue.nas.security.exhausted()) {
            ue.mobility.forgetContext();
        }
        if (guti != null) {
            connect(radio, Nas.RegistrationRequest.newBuilder().setGuti(guti));
            return;
        }
        if (radio.rat != Rat.NR) {
            String imsi = ue.subscription.supi().imsi();
            connect(radio, Nas.RegistrationRequest.newBuilder().setImsi(imsi).setImei(ue.emergency() ? imsi : ""));
            return;
        }
        ue.identity.suci(ue, suci -> {
            if (!ended()) {
                ue.nas.suci = suci;
                connect(radio, Nas.RegistrationRequest.newBuilder().setSuci(suci));
            }
        });
    }

    private void connect(HeardCell cell, Nas.RegistrationRequest.Builder identity) {
        ue.rrc.connect(cell, () -> ue.nas.first(request(identity)));
    }

    private Nas.Message.Builder request(Nas.RegistrationRequest.Builder identity) {
        return Nas.Message.newBuilder()
                .setRegistrationRequest(identity.setType(type)
                        .setNonce(nonce)
                        .setNgksi(ue.nas.ngKsi())
                        .setCapabilities(ue.subscription.capabilities()));
    }

    @Override
    public void onMessage(Nas.Message message) {
        if (message.hasRegistrationAccept()) {
            ue.mobility.wantsService |= type != Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC;
            succeed();
        } else if (message.hasRegistrationReject()) {
            Nas.Cause cause = message.getRegistrationReject().getCause();
            if (cause == Nas.Cause.CAUSE_ILLEGAL_UE || cause == Nas.Cause.CAUSE_SERVICES_NOT_ALLOWED) {
                ue.mobility.rejections.onReject();
            } else if (cause == Nas.Cause.CAUSE_IDENTITY_CANNOT_BE_DERIVED
                    || cause == Nas.Cause.CAUSE_IMPLICITLY_DEREGISTERED) {
                ue.mobility.forgetContext();
                ue.mobility.rename(null);
            }
            fail(
                    cause,
                    "the network rejected the registration: "
                            + Causes.words(
                                    cause, message.getRegistrationReject().getCauseValue()));
        }
    }
}
