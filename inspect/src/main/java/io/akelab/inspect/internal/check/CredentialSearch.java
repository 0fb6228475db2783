package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Checks AUTN: finds the credential that made it, or the mistake that keeps the given one from fitting. */
final class CredentialSearch {
    /** After this many trials in vain, a large subscriber file is no longer searched whole for each UE. */
    private static final long BUDGET = 5_000_000;

    private static final int SHORT_SEARCH = 64;

    private final Keyring keyring;
    /** Where the last search ended. Load tests register their subscribers in the file's order. */
    private int cursor;

    private long wasted;

    CredentialSearch(Keyring keyring) {
        this.keyring = keyring;
    }

    void check(UeState state, Challenge challenge) {
        Supi supi = state.report().supi;
        Credential given = supi == null && state.credential != null ? state.credential : keyring.credential(supi);
        boolean declared = given != null && supi != null;
        Authentication record = challenge.record;
        challenge.given = given;
        if ((given != null && challenge.tryOut(given)) || (!declared && search(challenge, UnaryOperator.identity()))) {
            record.autnCheck = Verdict.PASSED;
            state.credential = challenge.given;
            return;
        }
        if (given == null ? search(challenge, Credential::mistaken) : challenge.tryOut(given.mistaken())) {
            challenge.mistake = requireNonNull(challenge.given).op() == null ? Cause.OP_AS_OPC : Cause.OPC_AS_OP;
        } else if (given == null) {
            state.add(noKey(record.frame, supi));
            return;
        } else if (given.op() != null && challenge.tryOut(Credential.ofOp(given.k(), given.opc()))) {
            challenge.mistake = Cause.OP_AS_OPC;
        } else if (challenge.tryOut(given.exchanged())) {
            challenge.mistake = Cause.K_AND_OPC_EXCHANGED;
        } else {
            challenge.mistake =
                    declared && search(challenge, UnaryOperator.identity()) ? Cause.WRONG_SUPI : Cause.UNEXPLAINED;
        }
        record.autnCheck = Verdict.FAILED;
    }

    /** The finding for a failed AUTN. Whose keys are wrong follows from what the UE made of the same challenge. */
    Finding explain(Challenge challenge, Cause mistake) {
        Authentication record = challenge.record;
        String seen = switch (mistake) {
            case OP_AS_OPC -> "AUTN does not verify with the given OPc, but it does when that value is read as OP.";
            case OPC_AS_OP -> "AUTN does not verify with the given OP, but it does when that value is read as OPc.";
            case K_AND_OPC_EXCHANGED -> "AUTN verifies only when the given K and OP or OPc change places.";
            case WRONG_SUPI ->
                "AUTN does not verify with this subscriber's keys, but it does with those given for "
                        + holder(challenge) + ".";
            default ->
                "AUTN does not verify with the given keys, and none of the usual causes fits: it is not OP for OPc or the reverse.";
        };
        String forInput = switch (mistake) {
            case OP_AS_OPC -> "Give the value as --op, or as OP in the subscriber file.";
            case OPC_AS_OP -> "Give the value as --opc, or as OPc in the subscriber file.";
            case K_AND_OPC_EXCHANGED -> "Exchange the two values.";
            case WRONG_SUPI -> "Correct the SUPI that these keys are listed under.";
            default -> "Give the K and the OP or OPc that the network has for this subscriber.";
        };
        String forNetwork = switch (mistake) {
            case OP_AS_OPC -> "The network stores the value as OP. Store it as OPc there, or as OP in the UE.";
            case OPC_AS_OP -> "The network stores the value as OPc. Store it as OP there, or as OPc in the UE.";
            default -> "Give the subscriber the same K and OPc in the network as in the UE.";
        };
        long frame = Math.max(record.frame, record.responseFrame);
        if (record.outcome == Authentication.Outcome.MAC_FAILURE) {
            return Finding.failure(
                    frame,
                    mistake,
                    Side.NETWORK,
                    seen + " The UE reported a MAC failure too, so the network's keys differ from the UE's.",
                    forNetwork);
        }
        return record.response != null || record.auts != null
                ? Finding.failure(
                        frame,
                        mistake,
                        Side.INPUT,
                        seen + " The UE found no fault in its MAC, so the UE and the network agree.",
                        forInput)
                : Finding.failure(
                        frame,
                        mistake,
                        Side.UNKNOWN,
                        seen + " The capture does not show whether the UE's keys fit it.",
                        forInput + " If the given keys are the UE's: " + forNetwork);
    }

    Finding noKey(long frame, @Nullable Supi supi) {
        if (keyring.credentials().isEmpty()) {
            return Finding.unchecked(
                    frame,
                    Cause.NO_KEY,
                    "No K was given, so no token, MAC or key is checked.",
                    "Give --k with --opc or --op, or --subscribers.");
        }
        return Finding.unchecked(
                frame,
                Cause.NO_KEY,
                supi == null
                        ? "The capture does not show this UE's SUPI, and none of the given keys that were tried fits its AUTN."
                        : "No keys were given for " + supi + ", and none of the others that were tried fits its AUTN.",
                "Add this subscriber's K and OPc.");
    }

    private String holder(Challenge challenge) {
        List<Supi> holders = keyring.holders(requireNonNull(challenge.given));
        return holders.isEmpty() ? "the other subscribers" : holders.get(0).toString();
    }

    private boolean search(Challenge challenge, UnaryOperator<Credential> reading) {
        List<Credential> all = keyring.credentials();
        int trials = wasted < BUDGET ? all.size() : Math.min(all.size(), SHORT_SEARCH);
        for (int i = 0; i < trials; i++) {
            int index = (cursor + i) % all.size();
            if (challenge.tryOut(reading.apply(all.get(index)))) {
                challenge.given = all.get(index);
                cursor = index;
                return true;
            }
        }
        wasted += trials;
        return false;
    }
}
