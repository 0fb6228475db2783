package io.akelab.lab.internal.command;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a lab that listens beyond loopback demands of its callers. */
public final class CredentialOptions {
    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            defaultValue = "${env:AKELAB_TOKEN}",
            description = "For a lab beyond loopback. Default: $AKELAB_TOKEN.")
    @Nullable
    String token;

    @Option(
            names = "--certificate",
            paramLabel = "DIR",
            defaultValue = "${env:AKELAB_CERTIFICATE}",
            description = "A client certificate's folder, in place of the token. Default: $AKELAB_CERTIFICATE.")
    @Nullable
    Path certificate;

    /** A variable that is set but empty counts as not set. */
    public LabClient connect(Address address) {
        return LabClient.connect(
                address,
                token == null || token.isBlank() ? null : token.strip(),
                certificate == null || certificate.toString().isEmpty() ? null : certificate);
    }
}
