package io.akelab.testing.internal.nodes;

import com.google.protobuf.ByteString;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.params.KeyParameter;

/** 128-NEA2 and 128-NIA2 (TS 33.401 B.1.3 and B.2.3) for one bearer. */
record AesProtection(ByteString encryptionKey, ByteString integrityKey, int bearer) {
    static final int MAC_OCTETS = 4;

    /** The integrity key's type distinguisher follows the encryption key's. */
    static AesProtection derive(ByteString parent, int encryptionType, int bearer) {
        return new AesProtection(
                ReferenceKeys.aesKey(parent, encryptionType), ReferenceKeys.aesKey(parent, encryptionType + 1), bearer);
    }

    ByteString cipher(long count, Side sender, ByteString data) {
        try {
            Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
            aes.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(encryptionKey.toByteArray(), "AES"),
                    new IvParameterSpec(
                            prefix(count, sender).concat(Octets.number(0, 8)).toByteArray()));
            return ByteString.copyFrom(aes.doFinal(data.toByteArray()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    ByteString mac(long count, Side sender, ByteString data) {
        CMac cmac = new CMac(AESEngine.newInstance(), 8 * MAC_OCTETS);
        cmac.init(new KeyParameter(integrityKey.toByteArray()));
        byte[] input = prefix(count, sender).concat(data).toByteArray();
        cmac.update(input, 0, input.length);
        byte[] mac = new byte[MAC_OCTETS];
        cmac.doFinal(mac, 0);
        return ByteString.copyFrom(mac);
    }

    /** COUNT, BEARER, DIRECTION and 26 zero bits. */
    private ByteString prefix(long count, Side sender) {
        long direction = sender == Side.UE ? 0 : 1;
        return Octets.number((count << 32) | ((long) bearer << 27) | (direction << 26), 8);
    }
}
