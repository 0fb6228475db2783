package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Aka;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Sqn;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cause;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An authentication under way, with what has been computed for it. */
final class Challenge {
    final Authentication record;
    final ServingNetworks networks;
    /** How many chunks the capture had lost when the challenge was sent. */
    final long losses;

    byte[] abba;
    /** Whether the response fits no name, and frames were lost before it. */
    boolean doubtful;
    /** The credential as the user gave it, of which {@link #working} may be a correction. */
    @Nullable
    Credential given;
    /** The credential under which AUTN verifies. */
    @Nullable
    Credential working;

    Milenage.@Nullable Outputs outputs;
    /** Why AUTN failed under the given credential, until that has been reported. */
    @Nullable
    Cause mistake;
    /** The serving network name that the UE used, or that EAP-AKA' announced. */
    @Nullable
    String name;

    @Nullable
    EapAkaPrime eapKeys;

    Challenge(Authentication record, Observation seen, byte[] abba) {
        this.record = record;
        this.networks = seen.networks;
        this.losses = seen.losses;
        this.abba = abba;
    }

    /** Takes the credential if AUTN verifies under it. */
    boolean tryOut(Credential credential) {
        OptionalLong sqn = Aka.verifyAutn(credential.milenage(), record.rand, record.autn);
        if (sqn.isPresent()) {
            record.sqn = sqn.getAsLong();
            working = credential;
            outputs = credential.milenage().f2345(record.rand);
        }
        return sqn.isPresent();
    }

    byte[] resStar(Milenage.Outputs from, String network) {
        return Kdf5g.resStar(from.ck(), from.ik(), network, record.rand, from.res());
    }

    EapAkaPrime eapKeys(String network, String identity) {
        Milenage.Outputs from = requireNonNull(outputs);
        return EapAkaPrime.derive(from.ck(), from.ik(), network, sqnXorAk(), identity);
    }

    /** Whether K_SEAF can be computed. */
    boolean hasAnchor() {
        return record.eap ? eapKeys != null : outputs != null;
    }

    Key kSeaf(String network) {
        Milenage.Outputs from = requireNonNull(outputs);
        Key kAusf = eapKeys != null
                ? eapKeys.kAusf()
                : Kdf5g.kAusf(DerivationLog.NONE, from.ck(), from.ik(), network, sqnXorAk());
        return Kdf5g.kSeaf(DerivationLog.NONE, kAusf, network);
    }

    private byte[] sqnXorAk() {
        return Arrays.copyOf(record.autn, Sqn.OCTETS);
    }
}
