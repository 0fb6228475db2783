package io.akelab.inspect.internal.report;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;

/** A K_AMF with the NAS algorithms and keys that a Security Mode Command chose. */
public record NasKeys(Key kAmf, Nea nea, Key encryption, Nia nia, Key integrity) {
    public static NasKeys derive(Key kAmf, Nea nea, Nia nia) {
        return new NasKeys(
                kAmf,
                nea,
                Kdf5g.algorithmKey(DerivationLog.NONE, kAmf, KeyType.NAS_ENC, nea.id()),
                nia,
                Kdf5g.algorithmKey(DerivationLog.NONE, kAmf, KeyType.NAS_INT, nia.id()));
    }
}
