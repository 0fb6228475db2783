package io.akelab.lab.cli;

import io.akelab.crypto.Key;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.lab.files.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** One subscriber's K with OP or OPc, on the command line. */
final class SubscriberKeyOptions {
    @Option(names = "--k", paramLabel = "HEX", description = "The subscriber's key.")
    String k = "";

    @Option(names = "--op", paramLabel = "HEX", description = "The operator's constant; or give --opc.")
    String op = "";

    @Option(names = "--opc", paramLabel = "HEX", description = "The constant already combined with K.")
    String opc = "";

    /** Null if none of the three is given. */
    @Nullable
    Credential credential() {
        if (k.isEmpty() && op.isEmpty() && opc.isEmpty()) {
            return null;
        }
        if (k.isEmpty()) {
            throw new InputException("expected --k beside " + (op.isEmpty() ? "--opc" : "--op"));
        }
        return credential(k, op, opc);
    }

    static Credential credential(String k, String op, String opc) {
        if (op.isEmpty() == opc.isEmpty()) {
            throw new InputException("expected either --op or --opc, found " + (op.isEmpty() ? "neither" : "both"));
        }
        Key key = HexOptions.key("--k", k);
        return op.isEmpty()
                ? Credential.ofOpc(key, HexOptions.key("--opc", opc))
                : Credential.ofOp(key, HexOptions.key("--op", op));
    }

    /** Reads an IMSI with or without its prefix. */
    static Supi supi(String option, String text) {
        try {
            return new Supi(text.strip().replaceFirst("(?i)^imsi[-:]?", ""));
        } catch (IllegalArgumentException e) {
            throw new InputException(option + ": " + e.getMessage());
        }
    }
}
