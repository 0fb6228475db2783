package io.akelab.runtime.credentials;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * A control token: a secret, a dot, and the SHA-256 of the lab CA, by which the token's holder authenticates the lab.
 */
public final class Token {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{32}\\.[0-9a-f]{64}");

    private final String text;

    private Token(String text) {
        this.text = text;
    }

    static Token issue(X509Certificate authority) throws GeneralSecurityException {
        return new Token(Authority.newSecret() + "." + fingerprint(authority));
    }

    public static Token parse(String text) {
        if (!FORM.matcher(text.strip()).matches()) {
            throw new CredentialsException(
                    "expected a lab's token, as in the file lab/token of its credentials: 32 hex digits, a dot and 64 more");
        }
        return new Token(text.strip());
    }

    public static Token read(Path file) {
        try {
            return parse(Files.readString(file));
        } catch (IOException e) {
            throw new CredentialsException("cannot read the control token", e);
        }
    }

    public String reveal() {
        return text;
    }

    /** Compares in constant time. */
    public boolean matches(String offered) {
        return MessageDigest.isEqual(offered.getBytes(StandardCharsets.UTF_8), text.getBytes(StandardCharsets.UTF_8));
    }

    boolean names(X509Certificate authority) throws GeneralSecurityException {
        return text.endsWith("." + fingerprint(authority));
    }

    private static String fingerprint(X509Certificate certificate) throws GeneralSecurityException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    }
}
