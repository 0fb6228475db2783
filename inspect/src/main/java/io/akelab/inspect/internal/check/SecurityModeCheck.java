package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.report.AnchorKey;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.NasKeys;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasValues;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes the NAS context that a Security Mode Command takes into use (TS 33.501 6.7.2). */
final class SecurityModeCheck {
    /** A K_AMF, and the serving network name if a MAC has confirmed it. */
    private record Found(
            @Nullable Key kAmf,
            @Nullable String name,
            @Nullable Finding doubt) {
        static final Found NONE = new Found(null, null, null);
    }

    private final AuthenticationCheck authentications;

    SecurityModeCheck(AuthenticationCheck authentications) {
        this.authentications = authentications;
    }

    void command(UeState state, Observation seen, byte[] pdu, NasMessage command) {
        int nea = command.number(NasIe.NAS_ALGORITHMS) >> 4;
        int nia = command.number(NasIe.NAS_ALGORITHMS) & 0xf;
        int ksi = command.number(NasIe.NG_KSI);
        reportAlgorithms(state, seen, command, nea, nia);
        NasContext old = state.context;
        Challenge challenge = state.challenge;
        NasContext made;
        if (challenge != null && !state.challengeMissed) {
            challenge.abba = AuthenticationCheck.abba(command, challenge.abba);
            Found found = nea > 3 || nia > 3
                    ? Found.NONE
                    : find(
                            state,
                            seen,
                            challenge,
                            nia == 0
                                    ? null
                                    : kAmf -> NasContext.verifies(
                                            requireNonNull(NasContext.keys(kAmf, nea, nia)),
                                            NasPdu.sequenceNumber(pdu),
                                            seen.bearer(),
                                            seen.direction(),
                                            pdu));
            made = fromChallenge(state, seen, challenge, found, ksi, nea, nia);
        } else if (old == null || old.ksi != ksi || state.challengeMissed) {
            made = new NasContext(ksi, nea, nia, null, new AnchorKey(seen.frame, null), seen.losses);
            state.add(NasCheck.notCaptured(seen.frame));
        } else if ((Math.max(0, command.number(NasIe.ADDITIONAL_SECURITY_INFORMATION))
                                & NasValues.HORIZONTAL_DERIVATION)
                        != 0
                && state.previous == null) {
            Key kAmf = old.keys == null || state.requestCount < 0
                    ? null
                    : Kdf5g.kAmfForIdleMobility(DerivationLog.NONE, old.keys.kAmf(), state.requestCount);
            made = old.derived(seen, kAmf, nea, nia);
        } else {
            made = old.withAlgorithms(nea, nia);
        }
        install(state, made);
    }

    /** Looks for the context of a ciphered message when the capture lacks the command that followed the challenge. */
    void recover(UeState state, Observation seen, byte[] pdu, Challenge challenge) {
        if (challenge.hasAnchor() && !state.challengeMissed) {
            String name = name(challenge);
            for (int nia = 1; nia <= 3; nia++) {
                int integrity = nia;
                Predicate<Key> test = kAmf -> NasContext.verifies(
                        requireNonNull(NasContext.keys(kAmf, 0, integrity)),
                        NasPdu.sequenceNumber(pdu),
                        seen.bearer(),
                        seen.direction(),
                        pdu);
                Key kAmf = confirm(state, challenge, challenge.kSeaf(name), test);
                for (int nea = 0; kAmf != null && nea <= 3; nea++) {
                    NasKeys keys = requireNonNull(NasContext.keys(kAmf, nea, nia));
                    if (NasContext.looksPlain(
                            NasContext.decipher(keys, seen, NasPdu.sequenceNumber(pdu), NasContext.body(pdu)))) {
                        install(
                                state,
                                fromChallenge(
                                        state,
                                        seen,
                                        challenge,
                                        new Found(kAmf, name, null),
                                        NasContext.UNKNOWN,
                                        nea,
                                        nia));
                        return;
                    }
                }
            }
        }
        if (NasPdu.headerType(pdu) == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT) {
            install(
                    state,
                    fromChallenge(
                            state,
                            seen,
                            challenge,
                            Found.NONE,
                            NasContext.UNKNOWN,
                            NasContext.UNKNOWN,
                            NasContext.UNKNOWN));
        }
    }

    private static void install(UeState state, NasContext made) {
        NasContext old = state.context;
        if (old == null || old.anchor != made.anchor) {
            state.forgetRequests();
        }
        state.previous = state.previous == null ? old : state.previous;
        state.context = made;
        state.challengeMissed = false;
        state.ue().latest = state;
    }

    private NasContext fromChallenge(
            UeState state, Observation seen, Challenge challenge, Found found, int ksi, int nea, int nia) {
        // Frames that were lost before the response was verified may have held another challenge.
        long losses = challenge.record.responseCheck == Verdict.PASSED ? seen.losses : challenge.losses;
        NasContext made = new NasContext(
                ksi, nea, nia, NasContext.keys(found.kAmf(), nea, nia), new AnchorKey(seen.frame, null), losses);
        made.doubt = found.doubt();
        challenge.record.outcome = Authentication.Outcome.ACCEPTED;
        challenge.record.keys = found.name() == null ? null : made.keys;
        if (challenge.doubtful && found.name() != null) {
            authentications.responses.wrongResponse(state, challenge);
        }
        authentications.conclude(state, found.name());
        return made;
    }

    /** With no test, as under NIA0, the expected K_AMF is taken on trust. */
    private Found find(UeState state, Observation seen, Challenge challenge, @Nullable Predicate<Key> test) {
        if (!challenge.hasAnchor()) {
            return Found.NONE;
        }
        String name = name(challenge);
        Key kSeaf = challenge.kSeaf(name);
        Key confirmed = test == null ? null : confirm(state, challenge, kSeaf, test);
        if (confirmed != null) {
            return new Found(confirmed, name, null);
        }
        List<Supi> candidates = authentications.supis.candidates(state, challenge);
        if (candidates.size() != 1) {
            state.add(SupiSearch.unknown(seen.frame));
            return Found.NONE;
        }
        Supi supi = candidates.get(0);
        Found diagnosed = test == null ? null : diagnose(state, seen, challenge, supi, test);
        return diagnosed != null
                ? diagnosed
                : new Found(
                        kAmf(kSeaf, supi, challenge.abba),
                        null,
                        state.report().supi == null ? SupiSearch.doubt(seen.frame, supi) : null);
    }

    private @Nullable Key confirm(UeState state, Challenge challenge, Key kSeaf, Predicate<Key> test) {
        Supi supi = authentications.supis.confirm(
                state,
                authentications.supis.candidates(state, challenge),
                each -> test.test(kAmf(kSeaf, each, challenge.abba)));
        return supi == null ? null : kAmf(kSeaf, supi, challenge.abba);
    }

    /** Varies each input of K_AMF in turn. */
    private @Nullable Found diagnose(
            UeState state, Observation seen, Challenge challenge, Supi supi, Predicate<Key> test) {
        String name = name(challenge);
        Key kSeaf = challenge.kSeaf(name);
        Key withDefault = kAmf(kSeaf, supi, new byte[2]);
        if (test.test(withDefault)) {
            state.add(Finding.failure(
                    seen.frame,
                    Cause.WRONG_ABBA,
                    Side.NETWORK,
                    "The network sent the ABBA " + HexFormat.of().formatHex(challenge.abba)
                            + ", but derives K_AMF with 0000.",
                    "The AMF must send the ABBA that it uses."));
            return new Found(withDefault, name, null);
        }
        Key withPrefix = Kdf5g.kAmfOfText(kSeaf, supi.toString(), challenge.abba);
        if (test.test(withPrefix)) {
            state.add(Finding.failure(
                    seen.frame,
                    Cause.WRONG_SUPI,
                    Side.NETWORK,
                    "The network derives K_AMF from the SUPI with its prefix 'imsi-'.",
                    "The AMF must use the IMSI's digits alone (TS 33.501 A.7)."));
            return new Found(withPrefix, name, null);
        }
        Supi other = authentications.supis.diagnose(
                state, seen.frame, supi, each -> test.test(kAmf(kSeaf, each, challenge.abba)));
        if (other != null) {
            return new Found(kAmf(kSeaf, other, challenge.abba), name, null);
        }
        Predicate<String> fits = each -> test.test(kAmf(challenge.kSeaf(each), supi, challenge.abba));
        String otherName = authentications.names.findNear(challenge.networks, state.report().suci, fits);
        if (otherName == null) {
            return null;
        }
        authentications.supis.confirm(state, List.of(supi), each -> true);
        return new Found(kAmf(challenge.kSeaf(otherName), supi, challenge.abba), otherName, null);
    }

    private static String name(Challenge challenge) {
        return challenge.name != null
                ? challenge.name
                : challenge.networks.expected().stream().findFirst().orElse("5G:");
    }

    private static Key kAmf(Key kSeaf, Supi supi, byte[] abba) {
        return Kdf5g.kAmf(DerivationLog.NONE, kSeaf, supi, abba);
    }

    private static void reportAlgorithms(UeState state, Observation seen, NasMessage command, int nea, int nia) {
        if (nea == 0) {
            state.add(nullCiphering(seen.frame));
        }
        if (nia == 0) {
            state.add(Finding.weakness(
                    seen.frame,
                    Cause.NULL_INTEGRITY,
                    Side.NETWORK,
                    "NAS has no integrity protection (NIA0), so anyone can forge its messages, and there is no MAC to check.",
                    "Take NIA0 out of the AMF's list; it is for unauthenticated emergency calls alone."));
        }
        if (nea > 3 || nia > 3) {
            state.add(Finding.unchecked(
                    seen.frame,
                    Cause.NOT_SUPPORTED,
                    "The network chose NEA" + nea + " and NIA" + nia + ", and only algorithms 0 to 3 are known.",
                    ""));
        }
        byte[] sent = state.capability;
        byte[] replayed = command.get(NasIe.UE_SECURITY_CAPABILITY);
        if (sent != null && !Arrays.equals(Arrays.copyOf(sent, 2), Arrays.copyOf(replayed, 2))) {
            state.add(Finding.warning(
                    seen.frame,
                    Cause.CAPABILITIES_CHANGED,
                    Side.NETWORK,
                    "The Security Mode Command replays the UE's capabilities as "
                            + HexFormat.of().formatHex(replayed) + ", but the UE sent "
                            + HexFormat.of().formatHex(sent) + ".",
                    "The AMF must replay them unchanged, or the UE rejects the command (TS 33.501 6.7.2)."));
        }
    }

    static Finding nullCiphering(long frame) {
        return Finding.weakness(
                frame,
                Cause.NULL_CIPHERING,
                Side.NETWORK,
                "NAS is not ciphered (NEA0), so anyone on N2 can read it.",
                "Put NEA2 before NEA0 in the AMF's list.");
    }
}
