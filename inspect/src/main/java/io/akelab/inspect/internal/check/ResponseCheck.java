package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Aka;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Suci;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Authentication.Outcome;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.WireException;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what a UE makes of a challenge whose AUTN has been looked at: RES*, RES and AT_MAC, AUTS, or a refusal. */
final class ResponseCheck {
    private static final String SAME_PLMN = "Give the UE, the gNB and the AMF the same MCC and MNC.";

    private final NetworkNameSearch names;
    private final SupiSearch supis;

    ResponseCheck(NetworkNameSearch names, SupiSearch supis) {
        this.names = names;
        this.supis = supis;
    }

    void resStar(UeState state, Observation seen, Challenge challenge, byte[] answer) {
        Milenage.Outputs outputs = challenge.outputs;
        Authentication record = challenge.record;
        if (outputs != null) {
            challenge.name = names.find(
                    challenge.networks,
                    state.report().suci,
                    name -> Arrays.equals(challenge.resStar(outputs, name), answer));
            if (challenge.name != null) {
                record.servingNetwork = challenge.name;
                record.responseCheck = Verdict.PASSED;
            } else if (seen.losses > challenge.losses) {
                // The response may be to a later challenge that the capture lacks. The Security Mode Command tells.
                challenge.doubtful = true;
            } else {
                wrongResponse(state, challenge);
            }
        }
        boolean expected =
                challenge.name == null || challenge.networks.expected().contains(challenge.name);
        if (expected) {
            seen.say("RES*", record.responseCheck);
        } else {
            seen.say("RES* fits " + challenge.name);
        }
    }

    void wrongResponse(UeState state, Challenge challenge) {
        Authentication record = challenge.record;
        record.responseCheck = Verdict.FAILED;
        Credential working = requireNonNull(challenge.working);
        Milenage.Outputs other = working.mistaken().milenage().f2345(record.rand);
        boolean mistaken = record.eap
                ? Arrays.equals(other.res(), record.response)
                : challenge.networks.shown().stream()
                        .anyMatch(name -> Arrays.equals(challenge.resStar(other, name), record.response));
        String token = record.eap ? "RES" : "RES*";
        state.add(
                mistaken
                        ? Finding.failure(
                                record.responseFrame,
                                working.op() == null ? Cause.OP_AS_OPC : Cause.OPC_AS_OP,
                                Side.UE,
                                "The UE's " + token + " is made with "
                                        + (working.op() == null
                                                ? "the network's OPc read as OP."
                                                : "the network's OP read as OPc."),
                                "Change the type of that value in the UE to " + (working.op() == null ? "OPc." : "OP."))
                        : Finding.failure(
                                record.responseFrame,
                                Cause.UNEXPLAINED,
                                Side.UE,
                                "AUTN verifies but " + token
                                        + " does not, and none of the usual causes fits: it is not another serving network name, nor OP for OPc.",
                                "Compare the UE's values with those of 'akelab keys --autn'."));
    }

    void eapChallenge(UeState state, Observation seen, Challenge challenge, AkaPrimeMessage eap) {
        byte[] announced = eap.find(AkaAttribute.KDF_INPUT);
        if (announced == null || announced.length == 0) {
            throw new WireException("the EAP-AKA' challenge has no AT_KDF_INPUT");
        }
        String name = new String(announced, StandardCharsets.UTF_8);
        challenge.name = name;
        challenge.record.servingNetwork = name;
        if (challenge.outputs == null) {
            return;
        }
        Predicate<Supi> fits = supi -> {
            challenge.eapKeys = identities(supi, state.report().suci)
                    .map(identity -> challenge.eapKeys(name, identity))
                    .filter(eap::verifies)
                    .findFirst()
                    .orElse(null);
            return challenge.eapKeys != null;
        };
        List<Supi> candidates = supis.candidates(state, challenge);
        if (supis.confirm(state, candidates, fits) != null) {
            seen.say("AT_MAC", Verdict.PASSED);
        } else if (candidates.size() != 1) {
            state.add(SupiSearch.unknown(seen.frame));
            seen.say("AT_MAC", Verdict.UNCHECKED);
        } else {
            seen.say("AT_MAC", Verdict.FAILED);
            challenge.record.autnCheck = Verdict.FAILED;
            if (supis.diagnose(state, seen.frame, candidates.get(0), fits) == null) {
                state.add(wrongEapMac(state, seen, challenge, eap, candidates.get(0)));
            }
        }
    }

    void eapResponse(UeState state, Observation seen, Challenge challenge, AkaPrimeMessage eap, byte[] res) {
        Authentication record = challenge.record;
        if (challenge.outputs != null && !Arrays.equals(challenge.outputs.res(), res)) {
            wrongResponse(state, challenge);
        } else if (challenge.eapKeys != null) {
            record.responseCheck = Verdict.of(eap.verifies(challenge.eapKeys));
            if (record.responseCheck == Verdict.FAILED) {
                state.add(Finding.failure(
                        seen.frame,
                        Cause.UNEXPLAINED,
                        Side.UE,
                        "RES is right, but the response's AT_MAC does not verify under the keys of the challenge, and none of the usual causes fits.",
                        "Check how the UE spells its identity in the key derivation (TS 33.501 F.3)."));
            }
        }
        seen.say("RES and AT_MAC", record.responseCheck);
    }

    void auts(UeState state, Observation seen, Challenge challenge) {
        Authentication record = challenge.record;
        String fix =
                "If the network does not resynchronise by itself, raise the subscriber's SQN there above the USIM's.";
        if (record.auts == null || challenge.working == null) {
            seen.say("AUTS", Verdict.UNCHECKED);
            state.add(Finding.warning(
                    seen.frame,
                    Cause.STALE_SQN,
                    Side.NETWORK,
                    "The UE refused the challenge's SQN as not fresh.",
                    fix));
            return;
        }
        OptionalLong sqnMs = Aka.verifyAuts(challenge.working.milenage(), record.rand, record.auts);
        record.autsCheck = Verdict.of(sqnMs.isPresent());
        seen.say("AUTS", record.autsCheck);
        if (sqnMs.isEmpty()) {
            state.add(wrongAuts(seen, challenge.working.milenage(), record, record.auts));
            return;
        }
        record.sqnMs = sqnMs.getAsLong();
        String relation = Sqn.seq(record.sqn) <= Sqn.seq(record.sqnMs) ? "is not above" : "is too far ahead of";
        state.ue()
                .refusals
                .add(Finding.failure(
                        seen.frame,
                        Cause.STALE_SQN,
                        Side.NETWORK,
                        "The network's SQN " + Sqn.hex(record.sqn) + " " + relation
                                + " the USIM's, which a valid AUTS gives as " + Sqn.hex(record.sqnMs) + ".",
                        fix));
    }

    /** A refusal that neither AUTN nor its separation bit explains. */
    void refused(UeState state, Observation seen, Authentication record, String how) {
        boolean mac = record.outcome == Outcome.MAC_FAILURE;
        String text = "The UE refused the challenge with " + how + ".";
        if (record.autnCheck == Verdict.PASSED) {
            state.ue()
                    .refusals
                    .add(Finding.failure(
                            seen.frame,
                            Cause.UE_REFUSED,
                            Side.UE,
                            text + " AUTN verifies with the given keys"
                                    + (mac ? ", so the UE has another K or OPc than the network." : "."),
                            mac
                                    ? "Check whether the UE holds OP as OPc or the reverse. Inspect the capture with the UE's keys to see which."
                                    : ""));
        } else {
            state.add(Finding.warning(
                    seen.frame,
                    Cause.UE_REFUSED,
                    Side.UNKNOWN,
                    text,
                    mac ? "Give the UE's keys to see how the network's differ." : ""));
        }
    }

    /** The network has rejected a response. */
    void rejected(UeState state, Observation seen, Challenge challenge, String message) {
        String text = "The network answered the UE's response with " + message + ".";
        List<String> expected = challenge.networks.expected();
        if (challenge.record.responseCheck == Verdict.UNCHECKED) {
            state.add(Finding.warning(seen.frame, Cause.NETWORK_REFUSED, Side.UNKNOWN, text, ""));
        } else if (challenge.name != null && expected.contains(challenge.name)) {
            List<String> others = challenge.networks.shown().stream()
                    .filter(name -> !expected.contains(name))
                    .toList();
            state.ue()
                    .refusals
                    .add(
                            others.isEmpty() || challenge.record.eap
                                    ? Finding.failure(
                                            seen.frame,
                                            Cause.NETWORK_REFUSED,
                                            Side.NETWORK,
                                            text + " The response is right for " + challenge.name
                                                    + ", and N2 shows no cause.",
                                            "Look in the AUSF's log for the serving network name that it used.")
                                    : Finding.failure(
                                            seen.frame,
                                            Cause.SERVING_NETWORK_NAME,
                                            Side.NETWORK,
                                            text + " The response is right for " + challenge.name
                                                    + ", the UE's network, but the nodes also announce " + others.get(0)
                                                    + ", which the AMF is likely to have used.",
                                            SAME_PLMN));
        }
    }

    /** Compares the name that the UE used with the network's, if that is known, and with what N2 shows. */
    void judgeName(UeState state, Challenge challenge, @Nullable String networkName) {
        Authentication record = challenge.record;
        List<String> expected = challenge.networks.expected();
        String used = challenge.name == null ? networkName : challenge.name;
        if (used == null) {
            return;
        }
        long frame = Math.max(record.frame, record.responseFrame);
        if (networkName != null && !networkName.equals(used)) {
            record.responseCheck = Verdict.FAILED;
            state.add(Finding.failure(
                    frame,
                    Cause.SERVING_NETWORK_NAME,
                    expected.contains(used) ? Side.NETWORK : Side.UE,
                    "The UE made RES* with the serving network name " + used
                            + ", but the network derives its keys with " + networkName + ".",
                    SAME_PLMN));
        } else if (!expected.isEmpty() && !expected.contains(used)) {
            String text = (record.eap ? "AT_KDF_INPUT is " : "RES* is made with the serving network name ") + used
                    + ", but the UE is in " + expected.get(0) + ".";
            boolean open = record.outcome == Outcome.ANSWERED
                    && challenge.networks.shown().contains(used);
            if (record.outcome == Outcome.ACCEPTED || open || record.autnCheck == Verdict.UNCHECKED) {
                state.add(Finding.warning(
                        frame,
                        Cause.SERVING_NETWORK_NAME,
                        Side.NETWORK,
                        text
                                + (record.outcome == Outcome.ACCEPTED
                                        ? " Both sides agree on it, but a UE that follows the standard would fail."
                                        : ""),
                        SAME_PLMN));
            } else {
                record.responseCheck = record.eap ? record.responseCheck : Verdict.FAILED;
                state.add(Finding.failure(
                        frame, Cause.SERVING_NETWORK_NAME, record.eap ? Side.NETWORK : Side.UE, text, SAME_PLMN));
            }
        }
    }

    private static Finding wrongEapMac(
            UeState state, Observation seen, Challenge challenge, AkaPrimeMessage eap, Supi supi) {
        for (String name : challenge.networks.shown()) {
            if (identities(supi, state.report().suci)
                    .anyMatch(identity -> eap.verifies(challenge.eapKeys(name, identity)))) {
                return Finding.failure(
                        seen.frame,
                        Cause.SERVING_NETWORK_NAME,
                        Side.NETWORK,
                        "The challenge announces " + challenge.name + ", but its keys are derived with " + name + ".",
                        SAME_PLMN);
            }
        }
        return state.report().supi == null
                ? SupiSearch.doubt(seen.frame, supi)
                : Finding.failure(
                        seen.frame,
                        Cause.UNEXPLAINED,
                        Side.NETWORK,
                        "AUTN verifies but the challenge's AT_MAC does not, and none of the usual causes fits: it is not another SUPI or serving network name.",
                        "");
    }

    private static Finding wrongAuts(Observation seen, Milenage milenage, Authentication record, byte[] auts) {
        if (auts.length == Aka.AUTS_OCTETS) {
            ByteBuffer token = ByteBuffer.wrap(auts);
            long sqnMs = (token.getLong(0) >>> 16) ^ milenage.f5Star(record.rand);
            int amf = Short.toUnsignedInt(ByteBuffer.wrap(record.autn).getShort(Sqn.OCTETS));
            if (milenage.f1Star(record.rand, sqnMs, amf) == token.getLong(Sqn.OCTETS)) {
                return Finding.failure(
                        seen.frame,
                        Cause.WRONG_AUTS,
                        Side.UE,
                        "The MAC of AUTS is made with the challenge's AMF field, so the network cannot resynchronise to the USIM's SQN "
                                + Sqn.hex(sqnMs) + ".",
                        "The USIM must use the AMF field 0000 there (TS 33.102 6.3.3).");
            }
        }
        return Finding.failure(
                seen.frame,
                Cause.UNEXPLAINED,
                Side.UE,
                "AUTN verifies but AUTS does not, and none of the usual causes fits.",
                "");
    }

    /** The standard's spelling of the identity in the key derivation, and then those that cores and UEs have used. */
    private static Stream<String> identities(Supi supi, @Nullable Suci suci) {
        Stream<String> plain = Stream.of(supi.imsi(), supi.toString(), "0" + supi.imsi(), "6" + supi.imsi());
        if (suci == null) {
            return plain;
        }
        String realm = "@nai.5gc." + suci.plmn().servingNetworkName().substring("5G:".length());
        return Stream.concat(plain, Stream.of("", "0", "6").map(prefix -> prefix + supi.imsi() + realm));
    }
}
