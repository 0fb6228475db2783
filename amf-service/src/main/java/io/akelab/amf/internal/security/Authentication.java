package io.akelab.amf.internal.security;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.Core;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NasSecurity;
import io.grpc.Status;
import java.util.function.Consumer;

/** Authentication and key agreement as the serving network runs it, within a registration or a re-authentication. */
public abstract class Authentication {
    /** How it ended, where no timer or lost connection has ended the procedure. */
    public interface Outcomes {
        /** The UE has proved that it is the subscriber whose SUPI its context now has. */
        void authenticated(String plan, Key kAmf, int ngKsi);

        /** The UE and the home network do not share a key. */
        void rejected(Nas.Cause cause, String reason);

        /** The home network gave no vector, or no verdict. */
        void unavailable(Status status);
    }

    public final AmfProcedure owner;
    public final UeContext ue;
    public final Core.AuthenticationInfo identity;
    final Outcomes outcomes;

    private int ngKsi;
    private boolean resynchronised;
    private boolean collided;

    Authentication(AmfProcedure owner, Core.AuthenticationInfo identity, int ngKsi, Outcomes outcomes) {
        this.owner = owner;
        this.identity = identity;
        this.ngKsi = ngKsi;
        this.outcomes = outcomes;
        ue = owner.ue;
    }

    public static void start(
            AmfProcedure owner, Core.AuthenticationInfo.Builder identity, int ngKsi, Outcomes outcomes) {
        Authentication authentication = owner.ue.amf.rat == Rat.NR
                ? new FiveGAka(owner, identity, ngKsi, outcomes)
                : new EpsAndUmtsAka(owner, identity.build(), ngKsi, outcomes);
        authentication.fetch(authentication.identity.toBuilder());
    }

    /** An ngKSI other than the one in use. */
    public static int after(int ngKsi) {
        return NasSecurity.isKsi(ngKsi) ? ((ngKsi & ~NasSecurity.MAPPED) + 1) % NasSecurity.NO_KEY : 0;
    }

    /** Asks the home network for a vector, and challenges the UE with it. */
    public abstract void request(Core.AuthenticationInfo request);

    private void fetch(Core.AuthenticationInfo.Builder request) {
        ByteString nonce = ue.amf.variants.authentication.requestNonce(
                ue, reason -> outcomes.unavailable(Status.INTERNAL.withDescription(reason)), identity.getNonce());
        if (nonce != null) {
            request(request.setNonce(nonce).build());
        }
    }

    /** Whether a vector is the answer to this request; if not, the authentication ends. */
    final boolean answers(Core.AuthenticationInfo request, ByteString nonce, ByteString rand) {
        boolean answers = nonce.equals(request.getNonce()) && rand.size() == Aka.RAND_OCTETS;
        if (!answers) {
            outcomes.unavailable(Status.INTERNAL.withDescription(
                    "its vector has another nonce than this request, or a malformed RAND"));
        }
        return answers;
    }

    final void challenge(Nas.AuthenticationRequest.Builder challenge, Consumer<Nas.AuthenticationResponse> then) {
        Nas.Message.Builder request = Nas.Message.newBuilder().setAuthenticationRequest(challenge.setNgksi(ngKsi));
        owner.ask("AuthenticationResponse", TimerId.T3560, () -> ue.protect(request), answer -> {
            if (answer.hasAuthenticationResponse()) {
                then.accept(answer.getAuthenticationResponse());
            } else if (answer.hasAuthenticationFailure()) {
                onFailure(answer.getAuthenticationFailure(), challenge.getRand(), () -> challenge(challenge, then));
            }
            return answer.hasAuthenticationResponse() || answer.hasAuthenticationFailure();
        });
    }

    public final void succeed(String plan, Key anchor) {
        outcomes.authenticated(plan, anchor, ngKsi);
    }

    private void onFailure(Nas.AuthenticationFailure failure, ByteString rand, Runnable again) {
        Nas.Cause cause = failure.getCause();
        if (cause == Nas.Cause.CAUSE_SYNCH_FAILURE && !resynchronised) {
            resynchronised = true;
            ue.note(
                    "resynchronisation",
                    "the USIM's SQN differs from the network's, so the two resynchronise; this is normal");
            fetch(identity.toBuilder()
                    .setResynchronisation(
                            Core.Resynchronisation.newBuilder().setRand(rand).setAuts(failure.getAuts())));
        } else if (cause == Nas.Cause.CAUSE_NGKSI_IN_USE && !collided) {
            collided = true;
            ue.note(
                    "ngksi_collision",
                    "the UE already uses ngKSI " + ngKsi + ", so the challenge goes again with another");
            ngKsi = after(ngKsi);
            again.run();
        } else {
            outcomes.rejected(cause, "the UE refused the challenge: " + Causes.words(cause));
        }
    }
}
