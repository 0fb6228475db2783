package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Direction;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.KdfEps;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.crypto.Supi;
import io.akelab.crypto.Usim;
import io.akelab.nas.internal.EapChallenge;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.Roots;
import io.akelab.runtime.security.Suite;
import org.jspecify.annotations.Nullable;

/** The UE's side of 5G-AKA or EAP-AKA' (TS 33.501 6.1.3), EPS AKA or UMTS AKA, until a Security Mode Command takes its key into use. */
public final class Authentication {
    /** After this many bad challenges in a row the network is taken for a false one (TS 24.501 5.4.1.3.7). */
    private static final int MOST_FAILURES = 3;

    private static final int MOST_ABBA_OCTETS = 255;

    private record Answered(ByteString rand, Nas.AuthenticationResponse response, Key kAmf, int ngKsi) {}

    private final Ue ue;
    private @Nullable Answered answered;
    private int failures;

    Authentication(Ue ue) {
        this.ue = ue;
    }

    /** The key of the challenge that had this ngKSI. */
    public @Nullable Key kAmf(int ngKsi) {
        return answered != null && answered.ngKsi == ngKsi ? answered.kAmf : null;
    }

    /** The context of the challenge last answered, in UMTS. */
    @Nullable
    NasSecurity umtsContext() {
        return answered == null
                ? null
                : new NasSecurity(ue, Rat.UMTS, answered.kAmf, answered.ngKsi, Suite.NULL, Direction.UPLINK);
    }

    void onRequest(Nas.AuthenticationRequest request) {
        EapChallenge eap = ue.rat() == Rat.NR ? EapChallenge.read(request.getEap()) : null;
        if (eap != null) {
            onChallenge(
                    request.toBuilder().setRand(eap.rand()).setAutn(eap.autn()).build(), eap);
        } else if (request.getEap().isEmpty()) {
            onChallenge(request, null);
        } else {
            refuse(EapChallenge.clientError(request.getEap()));
        }
    }

    /** {@code eap} is null unless the challenge came in EAP. */
    private void onChallenge(Nas.AuthenticationRequest request, @Nullable EapChallenge eap) {
        byte[] autn = request.getAutn().toByteArray();
        int abbaOctets = request.getAbba().size();
        if (ue.rat() == Rat.NR && (abbaOctets < 2 || abbaOctets > MOST_ABBA_OCTETS)) {
            ue.note(
                    "message_discarded",
                    "discarded a challenge whose ABBA is malformed, and waits for the network to send it again");
        } else if (answered != null && answered.rand.equals(request.getRand())) {
            // The USIM would take a retransmission for a replay (TS 24.501 5.4.1.3.3).
            respond(answered);
        } else if (request.getNgksi() == ue.nas.ngKsi()
                || Integer.compareUnsigned(request.getNgksi(), NasSecurity.NO_KEY) >= 0) {
            refuse(Nas.Cause.CAUSE_NGKSI_IN_USE, ByteString.EMPTY);
        } else if (eap != null && !(Aka.separationBitSet(autn) && eap.isFor(networkName()))) {
            ue.note("message_discarded", "refused an EAP-AKA' challenge that is not meant for this network");
            refuse(eap.reject());
        } else if (ue.rat() != Rat.UMTS && !Aka.separationBitSet(autn)) {
            refuse(Nas.Cause.CAUSE_NON_5G_AUTHENTICATION, ByteString.EMPTY);
        } else {
            byte[] sent = request.getRand().toByteArray();
            byte[] rand = ue.rat() == Rat.NR
                    ? ue.simulator.authenticationVariants.usimRand(
                            ue,
                            reason -> ue.rrc.drop(Ies.Cause.CAUSE_VARIANT_FAILURE, reason),
                            sent,
                            () -> ue.subscription.suciKey(ue))
                    : sent;
            if (rand == null) {
                return;
            }
            byte[] macRand = ue.rat() == Rat.NR
                    ? ue.simulator.authenticationVariants.macRand(
                            ue, reason -> ue.rrc.drop(Ies.Cause.CAUSE_VARIANT_FAILURE, reason), rand, networkName())
                    : rand;
            if (macRand == null) {
                return;
            }
            Usim.Result result = requireNonNull(ue.subscription.usim()).authenticate(rand, macRand, autn);
            if (eap != null) {
                answerInEap(request, eap, result);
            } else if (result instanceof Usim.Accepted accepted) {
                failures = 0;
                answered = derive(request, accepted);
                respond(answered);
            } else if (result instanceof Usim.SyncFailure stale) {
                refuse(Nas.Cause.CAUSE_SYNCH_FAILURE, ByteString.copyFrom(stale.auts()));
            } else {
                refuse(Nas.Cause.CAUSE_MAC_FAILURE, ByteString.EMPTY);
            }
        }
    }

    private void answerInEap(Nas.AuthenticationRequest request, EapChallenge eap, Usim.Result result) {
        if (result instanceof Usim.SyncFailure stale) {
            refuse(eap.synchronisationFailure(stale.auts()));
            return;
        }
        if (!(result instanceof Usim.Accepted usim)) {
            ue.note("challenge_refused", "the USIM found the MAC in the EAP-AKA' challenge's AUTN wrong");
            refuse(eap.reject());
            return;
        }
        String snn = networkName();
        Supi supi = ue.identity.supi(ue);
        EapAkaPrime keys = EapAkaPrime.derive(
                ue, EapAkaPrime.ckIkPrime(ue, usim.ck(), usim.ik(), snn, usim.sqnXorAk()), supi.imsi());
        if (!eap.verifies(keys)) {
            ue.note("integrity_failure", "refused an EAP-AKA' challenge whose AT_MAC is wrong");
            refuse(EapChallenge.clientError(request.getEap()));
            return;
        }
        failures = 0;
        Key kAmf = Kdf5g.kAmf(
                ue, Kdf5g.kSeaf(ue, keys.kAusf(), snn), supi, request.getAbba().toByteArray());
        answered = new Answered(
                request.getRand(),
                Nas.AuthenticationResponse.newBuilder()
                        .setEap(eap.response(usim.res(), keys))
                        .build(),
                kAmf,
                request.getNgksi());
        respond(answered);
    }

    private Answered derive(Nas.AuthenticationRequest request, Usim.Accepted usim) {
        Nas.AuthenticationResponse.Builder response = Nas.AuthenticationResponse.newBuilder();
        if (ue.rat() != Rat.NR) {
            Key key = ue.rat() == Rat.LTE
                    ? KdfEps.kAsme(ue, usim.ck(), usim.ik(), ue.node.topology().plmn(), usim.sqnXorAk())
                    : Roots.ckIk(ue, usim.ck(), usim.ik());
            return new Answered(
                    request.getRand(),
                    response.setRes(ByteString.copyFrom(usim.res())).build(),
                    key,
                    request.getNgksi());
        }
        String snn = networkName();
        byte[] resStar =
                Kdf5g.resStar(usim.ck(), usim.ik(), snn, request.getRand().toByteArray(), usim.res());
        Key kSeaf = Kdf5g.kSeaf(ue, Kdf5g.kAusf(ue, usim.ck(), usim.ik(), snn, usim.sqnXorAk()), snn);
        Key kAmf = Kdf5g.kAmf(ue, kSeaf, ue.identity.supi(ue), request.getAbba().toByteArray());
        return new Answered(
                request.getRand(),
                response.setResStar(UnsafeByteOperations.unsafeWrap(resStar)).build(),
                kAmf,
                request.getNgksi());
    }

    /** The UE has only the cell's broadcast to go by. */
    private String networkName() {
        return Plmn.fromBytes(
                        requireNonNull(ue.mobility.camped).broadcast.getPlmn().toByteArray())
                .servingNetworkName();
    }

    private void respond(Answered challenge) {
        ue.nas.send(Nas.Message.newBuilder().setAuthenticationResponse(challenge.response));
    }

    private void refuse(Nas.Cause cause, ByteString auts) {
        refuse(Nas.Message.newBuilder()
                .setAuthenticationFailure(
                        Nas.AuthenticationFailure.newBuilder().setCause(cause).setAuts(auts)));
    }

    /** EAP has its own failures, which travel as responses. */
    private void refuse(ByteString eap) {
        refuse(Nas.Message.newBuilder()
                .setAuthenticationResponse(
                        Nas.AuthenticationResponse.newBuilder().setEap(eap)));
    }

    private void refuse(Nas.Message.Builder refusal) {
        ue.nas.send(refusal);
        if (++failures == MOST_FAILURES) {
            ue.rrc.drop(
                    Ies.Cause.CAUSE_AUTHENTICATION_FAILURE,
                    "three challenges in a row were bad, so the UE takes the network for a false one");
        }
    }
}
