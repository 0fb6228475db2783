package io.akelab.testing.internal.nodes;

import static io.akelab.testing.internal.nodes.Octets.number;

import com.google.protobuf.ByteString;
import io.akelab.runtime.config.Cell;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The derivations of TS 33.501 Annex A, on the JDK alone. */
public final class ReferenceKeys {
    /** The serving network name of the default lab. */
    public static final String NETWORK = "5G:mnc001.mcc001.3gppnetwork.org";

    private static final ByteString NETWORK_OCTETS = ByteString.copyFromUtf8(NETWORK);
    private static final int HALF = 16;

    private ReferenceKeys() {}

    /** A.2. */
    public static ByteString kAusf(ByteString ckIk, ByteString sqnXorAk) {
        return kdf(ckIk, 0x6a, NETWORK_OCTETS, sqnXorAk);
    }

    /** A.4. */
    public static ByteString resStar(ByteString ckIk, ByteString rand, ByteString res) {
        return kdf(ckIk, 0x6b, NETWORK_OCTETS, rand, res).substring(HALF);
    }

    /** A.5. */
    public static ByteString hresStar(ByteString rand, ByteString resStar) {
        try {
            return ByteString.copyFrom(MessageDigest.getInstance("SHA-256")
                            .digest(rand.concat(resStar).toByteArray()))
                    .substring(HALF);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A.6. */
    public static ByteString kSeaf(ByteString kAusf) {
        return kdf(kAusf, 0x6c, NETWORK_OCTETS);
    }

    /** A.7. The input is the IMSI's digits. */
    public static ByteString kAmf(ByteString kSeaf, String supi, ByteString abba) {
        return kdf(kSeaf, 0x6d, ByteString.copyFromUtf8(supi.replace("imsi-", "")), abba);
    }

    /** A.8, for 128-NEA2 or 128-NIA2. */
    static ByteString aesKey(ByteString parent, int typeDistinguisher) {
        return kdf(parent, 0x69, number(typeDistinguisher, 1), number(2, 1)).substring(HALF);
    }

    /** A.9, for 3GPP access. */
    public static ByteString kGnb(ByteString kAmf, long uplinkCount) {
        return kdf(kAmf, 0x6e, number(uplinkCount, 4), number(1, 1));
    }

    /** A.10, applied this many times from the initial K_gNB. */
    public static ByteString nh(ByteString kAmf, ByteString initialKGnb, int steps) {
        return steps == 0 ? initialKGnb : kdf(kAmf, 0x6f, nh(kAmf, initialKGnb, steps - 1));
    }

    /** A.11. The parent is a K_gNB or an NH. */
    public static ByteString kNgRanStar(ByteString parent, Cell target) {
        return kdf(parent, 0x70, number(target.pci(), 2), number(target.arfcn(), 3));
    }

    /** A.13, in a handover. */
    public static ByteString kAmfForHandover(ByteString kAmf, long downlinkCount) {
        return kdf(kAmf, 0x72, number(1, 1), number(downlinkCount, 4));
    }

    /** TS 33.220 B.2. */
    private static ByteString kdf(ByteString key, int fc, ByteString... parameters) {
        ByteString input = number(fc, 1);
        for (ByteString parameter : parameters) {
            input = input.concat(parameter).concat(number(parameter.size(), 2));
        }
        try {
            Mac hmac = Mac.getInstance("HmacSHA256");
            hmac.init(new SecretKeySpec(key.toByteArray(), "HmacSHA256"));
            return ByteString.copyFrom(hmac.doFinal(input.toByteArray()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
