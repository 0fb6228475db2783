package io.akelab.lab.subscribers;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.TextFile;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.Suci;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.util.BigIntegers;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.jspecify.annotations.Nullable;

/** A home network's private key in PEM, as Open5GS keeps it: X25519 in PKCS#8, or P-256 in SEC1 or PKCS#8. */
public final class HomeKeyFile {
    private static final ASN1ObjectIdentifier X25519 = new ASN1ObjectIdentifier("1.3.101.110");
    private static final int MOST_BYTES = 1 << 20;
    /** A key takes under 200. The bound also limits how deep the ASN.1 parser can be led. */
    private static final int LONGEST_BLOCK = 1024;

    private static final int KEY_OCTETS = 32;

    private HomeKeyFile() {}

    /** The key and its profile, without an id. */
    public static HomeKeySpec read(Path file) {
        String text = TextFile.read(file, MOST_BYTES).lines().map(String::strip).collect(Collectors.joining("\n"));
        if (text.contains("ENCRYPTED")) {
            throw new InputException(file + ": the key has a passphrase; remove it with 'openssl pkey'");
        }
        try (PemReader pem = new PemReader(new StringReader(text))) {
            for (PemObject block = pem.readPemObject(); block != null; block = pem.readPemObject()) {
                if (block.getType().endsWith("PRIVATE KEY")) {
                    return key(block)
                            .orElseThrow(
                                    () -> new InputException(
                                            file
                                                    + ": expected an X25519 key (Profile A) or a P-256 key (Profile B), found another kind"));
                }
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException | ClassCastException e) {
            throw new InputException(file + ": the PEM block is damaged");
        }
        throw new InputException(file + ": expected a PEM file with a PRIVATE KEY or EC PRIVATE KEY block");
    }

    private static Optional<HomeKeySpec> key(PemObject block) throws IOException {
        if (block.getContent().length > LONGEST_BLOCK) {
            return Optional.empty();
        }
        if (block.getType().startsWith("EC")) {
            ECPrivateKey key = ECPrivateKey.getInstance(block.getContent());
            return profileB(key.getParametersObject(), key);
        }
        PrivateKeyInfo info = PrivateKeyInfo.getInstance(block.getContent());
        if (info.getPrivateKeyAlgorithm().getAlgorithm().equals(X25519)) {
            return Optional.of(spec(
                    Suci.SUCI_PROFILE_A,
                    ASN1OctetString.getInstance(info.parsePrivateKey()).getOctets()));
        }
        ASN1Encodable curve = info.getPrivateKeyAlgorithm().getParameters();
        return isP256(curve) ? profileB(curve, ECPrivateKey.getInstance(info.parsePrivateKey())) : Optional.empty();
    }

    private static Optional<HomeKeySpec> profileB(@Nullable ASN1Encodable curve, ECPrivateKey key) {
        return isP256(curve)
                ? Optional.of(spec(Suci.SUCI_PROFILE_B, BigIntegers.asUnsignedByteArray(KEY_OCTETS, key.getKey())))
                : Optional.empty();
    }

    private static boolean isP256(@Nullable ASN1Encodable curve) {
        return curve != null && SECObjectIdentifiers.secp256r1.equals(curve.toASN1Primitive());
    }

    private static HomeKeySpec spec(Suci suci, byte[] key) {
        return HomeKeySpec.newBuilder()
                .setSuci(suci)
                .setPrivateKey(HexFormat.of().formatHex(key))
                .build();
    }
}
