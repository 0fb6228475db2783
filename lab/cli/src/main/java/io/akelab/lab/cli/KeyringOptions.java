package io.akelab.lab.cli;

import io.akelab.crypto.Key;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.lab.files.InputException;
import io.akelab.lab.subscribers.Row;
import io.akelab.lab.subscribers.SubscriberFile;
import io.akelab.proto.control.SubscriberSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The secrets with which {@code inspect} checks a capture. */
final class KeyringOptions {
    @Option(
            names = "--subscribers",
            paramLabel = "FILE",
            description = "Subscribers with their keys, in any format that 'subscribers import' reads.")
    List<Path> files = new ArrayList<>();

    @Mixin
    SubscriberKeyOptions one = new SubscriberKeyOptions();

    @Option(
            names = "--supi",
            paramLabel = "IMSI",
            description = "Whose key --k is, for a SUCI that conceals it. Without it, --k serves every UE.")
    String supi = "";

    @Option(
            names = {"--home-key", "--private-key"},
            paramLabel = "HEX|FILE",
            description = "A home network private key, which opens SUCIs. May be given several times.")
    List<String> homeKeys = new ArrayList<>();

    Keyring keyring() {
        Keyring keyring = new Keyring();
        Credential given = one.credential();
        Supi named = supi.isEmpty() ? null : SubscriberKeyOptions.supi("--supi", supi);
        if (given != null) {
            keyring.everyone(given);
            if (named != null) {
                keyring.subscriber(named, given);
            }
        }
        for (Path file : files) {
            for (Row row : SubscriberFile.readKeepingOp(file).rows()) {
                keyring.subscriber(Supi.parse(row.spec().getSupi()), credential(row.spec()));
            }
        }
        if (named != null && keyring.credential(named) == null) {
            throw new InputException(
                    files.isEmpty()
                            ? "expected --k with --opc or --op beside --supi, or --subscribers"
                            : "--supi: the subscriber file does not have " + named);
        }
        if (named != null) {
            keyring.name(named);
        } else if (given == null && keyring.subscribers().size() == 1) {
            keyring.assume(keyring.subscribers().iterator().next());
        }
        homeKeys.forEach(text -> keyring.homeKey(HexOptions.homeKey("--home-key", text)));
        return keyring;
    }

    private static Credential credential(SubscriberSpec spec) {
        Key k = Key.fromHex(spec.getK());
        return spec.getOp().isEmpty()
                ? Credential.ofOpc(k, Key.fromHex(spec.getOpc()))
                : Credential.ofOp(k, Key.fromHex(spec.getOp()));
    }
}
