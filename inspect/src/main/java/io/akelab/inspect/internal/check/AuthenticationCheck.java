package io.akelab.inspect.internal.check;

import io.akelab.crypto.Aka;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Authentication.Outcome;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.WireException;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the messages of 5G-AKA and EAP-AKA' (TS 33.501 6.1.3). */
public final class AuthenticationCheck {
    private static final byte[] DEFAULT_ABBA = new byte[2];

    /** A challenge that the keys of the named subscriber do not fit, to a UE that may be another. */
    private record Assumed(UeState state, Authentication record, Finding finding) {}

    final NetworkNameSearch names = new NetworkNameSearch();
    final SupiSearch supis;
    final ResponseCheck responses;
    private final Keyring keyring;
    private final UeDirectory directory;
    private final CredentialSearch credentials;
    private final Set<UeState> open = new LinkedHashSet<>();
    private final List<Assumed> assumed = new ArrayList<>();

    public AuthenticationCheck(Keyring keyring, UeDirectory directory) {
        this.keyring = keyring;
        this.directory = directory;
        this.credentials = new CredentialSearch(keyring);
        this.supis = new SupiSearch(keyring, directory);
        this.responses = new ResponseCheck(names, supis);
    }

    /** An Authentication Request. */
    public void request(UeState state, Observation seen, NasMessage request) {
        AkaPrimeMessage eap = eap(state, seen, request);
        if (eap == null ? request.find(NasIe.EAP_MESSAGE) != null : eap.subtype() != AkaPrimeMessage.CHALLENGE) {
            return;
        }
        byte[] rand = eap == null ? request.find(NasIe.RAND) : eap.find(AkaAttribute.RAND);
        byte[] autn = eap == null ? request.find(NasIe.AUTN) : eap.find(AkaAttribute.AUTN);
        if (rand == null || autn == null || rand.length != Aka.RAND_OCTETS || autn.length != Aka.AUTN_OCTETS) {
            throw new WireException("the Authentication Request has no RAND and AUTN of 16 octets each");
        }
        Challenge last = state.challenge;
        if (last != null && Arrays.equals(last.record.rand, rand) && Arrays.equals(last.record.autn, autn)) {
            seen.say("the same challenge again");
            return;
        }
        conclude(state, null);
        Authentication record = new Authentication(seen.frame, eap != null, rand, autn);
        Challenge challenge = new Challenge(record, seen, abba(request, DEFAULT_ABBA));
        state.report().authentications.add(record);
        state.challenge = challenge;
        state.challengeMissed = false;
        open.add(state);
        if (!Aka.separationBitSet(autn)) {
            state.add(Finding.failure(
                    seen.frame,
                    Cause.SEPARATION_BIT,
                    Side.NETWORK,
                    "The AMF field of AUTN is " + HexFormat.of().formatHex(autn, 6, 8)
                            + ". Its first bit, the separation bit, is clear, so a 5G UE must refuse the challenge (TS 33.501 6.1.3.2).",
                    "Set the subscriber's AMF field to 8000 in the network."));
        }
        credentials.check(state, challenge);
        seen.say("AUTN", record.autnCheck);
        if (eap != null) {
            responses.eapChallenge(state, seen, challenge, eap);
        }
    }

    /** An Authentication Response, which under EAP-AKA' may be a refusal. */
    public void response(UeState state, Observation seen, NasMessage response) {
        AkaPrimeMessage eap = eap(state, seen, response);
        if (eap != null && eap.subtype() != AkaPrimeMessage.CHALLENGE) {
            switch (eap.subtype()) {
                case AkaPrimeMessage.SYNCHRONIZATION_FAILURE ->
                    refusal(
                            state,
                            seen,
                            Outcome.SYNCH_FAILURE,
                            "a synchronisation failure",
                            eap.find(AkaAttribute.AUTS));
                case AkaPrimeMessage.AUTHENTICATION_REJECT ->
                    refusal(state, seen, Outcome.MAC_FAILURE, "an EAP-AKA' Authentication-Reject", null);
                case AkaPrimeMessage.CLIENT_ERROR ->
                    refusal(state, seen, Outcome.REFUSED, "an EAP-AKA' Client-Error", null);
                default -> {}
            }
            return;
        }
        byte[] answer = eap == null ? response.find(NasIe.RES_STAR) : eap.find(AkaAttribute.RES);
        Challenge challenge = answer == null ? null : answered(state, seen);
        if (challenge == null || answer == null) {
            return;
        }
        challenge.record.outcome = Outcome.ANSWERED;
        challenge.record.response = answer;
        reportAutn(state, challenge);
        if (eap == null) {
            responses.resStar(state, seen, challenge, answer);
        } else {
            responses.eapResponse(state, seen, challenge, eap, answer);
        }
    }

    /** An Authentication Failure. */
    public void failure(UeState state, Observation seen, NasMessage failure) {
        int cause = failure.number(NasIe.CAUSE);
        Outcome outcome = cause == NasValues.MAC_FAILURE
                ? Outcome.MAC_FAILURE
                : cause == NasValues.SYNCH_FAILURE ? Outcome.SYNCH_FAILURE : Outcome.REFUSED;
        refusal(state, seen, outcome, "cause " + NasValues.mobilityCause(cause), failure.find(NasIe.AUTS));
    }

    /** An Authentication Result, which may bring another ABBA. */
    public void result(UeState state, NasMessage result) {
        if (state.challenge != null) {
            state.challenge.abba = abba(result, state.challenge.abba);
        }
    }

    /** A reject from the network. Returns whether it is the answer to the UE's response. */
    public boolean reject(UeState state, Observation seen, String message) {
        Challenge challenge = state.challenge;
        if (challenge == null) {
            return false;
        }
        boolean answered = challenge.record.outcome == Outcome.ANSWERED;
        if (answered) {
            challenge.record.outcome = Outcome.REJECTED;
            responses.rejected(state, seen, challenge, message);
        }
        conclude(state, null);
        return answered;
    }

    /** Ends the challenges that the capture leaves open. */
    public void finish() {
        List.copyOf(open).forEach(state -> conclude(state, null));
        boolean namedSeen = keyring.named() != null && directory.knows(keyring.named());
        for (Assumed each : assumed) {
            if (namedSeen) {
                each.record().autnCheck = Verdict.UNCHECKED;
            }
            each.state()
                    .add(
                            namedSeen
                                    ? credentials.noKey(
                                            each.record().frame, each.state().report().supi)
                                    : each.finding());
        }
    }

    /**
     * Ends the UE's challenge, if it has one.
     *
     * @param networkName the serving network name under which a Security Mode Command has verified, or null
     */
    void conclude(UeState state, @Nullable String networkName) {
        Challenge challenge = state.challenge;
        if (challenge == null) {
            return;
        }
        state.challenge = null;
        open.remove(state);
        reportAutn(state, challenge);
        List<Supi> candidates = supis.candidates(state, challenge);
        if (challenge.record.outcome == Outcome.ACCEPTED) {
            state.ue().lastAccepted = challenge.record.frame;
        } else if (challenge.working != null && candidates.size() == 1) {
            directory.identify(state, candidates.get(0));
        }
        responses.judgeName(state, challenge, networkName);
    }

    static byte[] abba(NasMessage message, byte[] otherwise) {
        byte[] abba = message.find(NasIe.ABBA);
        return abba != null && abba.length >= 2 ? abba : otherwise;
    }

    /** The challenge that this message is the first answer to, or null. */
    private static @Nullable Challenge answered(UeState state, Observation seen) {
        Challenge challenge = state.challenge;
        if (challenge == null) {
            state.challengeMissed = true;
            state.add(Finding.unchecked(
                    seen.frame, Cause.NOT_CAPTURED, "The UE answers a challenge that is not in the capture.", ""));
            return null;
        }
        if (challenge.record.response != null) {
            return null;
        }
        challenge.record.responseFrame = seen.frame;
        return challenge;
    }

    private void refusal(UeState state, Observation seen, Outcome outcome, String how, byte @Nullable [] auts) {
        Challenge challenge = answered(state, seen);
        if (challenge == null) {
            return;
        }
        Authentication record = challenge.record;
        record.outcome = outcome;
        record.auts = auts;
        reportAutn(state, challenge);
        if (outcome == Outcome.SYNCH_FAILURE) {
            responses.auts(state, seen, challenge);
        } else if (record.autnCheck != Verdict.FAILED && Aka.separationBitSet(record.autn)) {
            responses.refused(state, seen, record, how);
        }
        conclude(state, null);
    }

    private void reportAutn(UeState state, Challenge challenge) {
        Cause mistake = challenge.mistake;
        challenge.mistake = null;
        if (mistake == Cause.UNEXPLAINED && keyring.isAssumed(state.report().supi)) {
            assumed.add(new Assumed(state, challenge.record, credentials.explain(challenge, mistake)));
        } else if (mistake != null) {
            state.add(credentials.explain(challenge, mistake));
        }
    }

    /** The EAP-AKA' message that this one carries, or null. */
    private static @Nullable AkaPrimeMessage eap(UeState state, Observation seen, NasMessage message) {
        byte[] octets = message.find(NasIe.EAP_MESSAGE);
        EapPacket packet = octets == null ? null : EapPacket.decode(octets);
        if (packet != null && packet.type() == AkaPrimeMessage.TYPE) {
            return AkaPrimeMessage.from(packet);
        }
        if (packet != null && packet.type() > EapPacket.LAST_GENERIC_TYPE) {
            state.challengeMissed = true;
            state.add(Finding.unchecked(
                    seen.frame,
                    Cause.NOT_SUPPORTED,
                    "The authentication uses EAP method " + packet.type() + ", and only EAP-AKA' is checked.",
                    ""));
        }
        return null;
    }
}
