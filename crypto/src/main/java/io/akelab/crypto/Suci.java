package io.akelab.crypto;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * A concealed identity of the IMSI type (TS 23.003 2.2B).
 *
 * @param outputHex the scheme output as sent, in hex; for the null scheme that is the MSIN's BCD
 */
public record Suci(Plmn plmn, String routingIndicator, SuciScheme scheme, int keyId, String outputHex) {
    public Suci {
        Check.digits("a routing indicator", routingIndicator, 1, 4);
        Check.range("a home-network key id", keyId, 0, 255);
        if (!Check.isHex(outputHex)) {
            throw new IllegalArgumentException("a scheme output must be whole octets in hex");
        }
        outputHex = outputHex.toLowerCase(Locale.ROOT);
    }

    /** Reads the string that {@link #toString} writes. */
    public static Suci parse(String text) {
        String[] parts = text.split("-", -1);
        if (parts.length != 8 || !parts[0].equals("suci") || !parts[1].equals("0")) {
            throw new IllegalArgumentException("a SUCI must have the form suci-0-MCC-MNC-ROUTING-SCHEME-KEYID-OUTPUT");
        }
        Check.digits("a protection scheme", parts[5], 1, 2);
        Check.digits("a home-network key id", parts[6], 1, 3);
        SuciScheme scheme = SuciScheme.ofId(Integer.parseInt(parts[5]))
                .orElseThrow(() -> new IllegalArgumentException("the protection scheme must be 0, 1 or 2"));
        String output = scheme == SuciScheme.NULL_SCHEME ? Octets.hex(Bcd.pack(parts[7])) : parts[7];
        return new Suci(new Plmn(parts[2], parts[3]), parts[4], scheme, Integer.parseInt(parts[6]), output);
    }

    /** The SUPI, or empty if the key is not the one that conceals it. The null scheme ignores the key. */
    public Optional<Supi> reveal(Key homePrivateKey) {
        return Ecies.reveal(scheme, output(), homePrivateKey)
                .map(msin -> plmn.mcc() + plmn.mnc() + msin)
                .filter(imsi -> imsi.length() <= 15)
                .map(Supi::new);
    }

    /** The scheme output's octets. */
    public byte[] output() {
        return HexFormat.of().parseHex(outputHex);
    }

    /** The string of TS 29.503, in which the null scheme shows the MSIN's digits. */
    @Override
    public String toString() {
        String shown = scheme == SuciScheme.NULL_SCHEME ? Bcd.unpack(output()).orElse(outputHex) : outputHex;
        return "suci-0-" + plmn.mcc() + "-" + plmn.mnc() + "-" + routingIndicator + "-" + scheme.id() + "-" + keyId
                + "-" + shown;
    }
}
