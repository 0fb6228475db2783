package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.lab.files.InputException;
import io.akelab.wire.WireException;
import io.akelab.wire.nas.MobileIdentity;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "suci", description = "Works on one SUCI. It needs no lab.", subcommands = SuciCommand.Reveal.class)
final class SuciCommand {
    @Command(name = "reveal", description = "Prints the SUPI that a SUCI conceals.")
    static final class Reveal implements Callable<Integer> {
        @Parameters(
                paramLabel = "SUCI",
                description = "As in a core's log, suci-0-001-01-0-1-1-HEX; or the 5GS mobile identity in hex.")
        String text = "";

        @Option(
                names = {"--private-key", "--home-key"},
                paramLabel = "HEX|FILE",
                description = "The home network's private key. The null scheme needs none.")
        String privateKey = "";

        @Option(names = "--show-keys", hidden = true)
        boolean showKeys;

        @Mixin
        Output output = new Output();

        @Override
        public Integer call() {
            Suci suci = suci();
            Keyring keyring = new Keyring();
            if (!privateKey.isEmpty()) {
                keyring.homeKey(HexOptions.homeKey("--private-key", privateKey));
            } else if (suci.scheme() != SuciScheme.NULL_SCHEME) {
                throw new InputException("expected --private-key: the SUCI is concealed with " + scheme(suci)
                        + ", to the home network's key " + suci.keyId());
            }
            Supi supi = keyring.reveal(suci);
            if (supi == null) {
                output.err()
                        .println("akelab: "
                                + (suci.scheme() == SuciScheme.NULL_SCHEME
                                        ? "the SUCI does not hold an MSIN of at most 10 digits"
                                        : "the key does not open the SUCI: it is not the private half of "
                                                + scheme(suci) + " key " + suci.keyId()
                                                + " as the UE has it, or the SUCI is damaged"));
            }
            if (output.json()) {
                JsonObject json = new JsonObject();
                json.addProperty("ok", supi != null);
                if (supi != null) {
                    json.addProperty("supi", supi.toString());
                }
                json.addProperty("scheme", suci.scheme().id());
                json.addProperty("key_id", suci.keyId());
                json.addProperty("routing_indicator", suci.routingIndicator());
                output.print(json);
            } else if (supi != null) {
                output.out().println(supi);
            }
            return supi == null ? Main.FAILED : 0;
        }

        private Suci suci() {
            String given = text.strip().toLowerCase(Locale.ROOT);
            try {
                if (given.contains("-")) {
                    return Suci.parse(given);
                }
                if (MobileIdentity.decode(HexOptions.octets("SUCI", given))
                        instanceof MobileIdentity.Concealed concealed) {
                    return concealed.suci();
                }
                throw new InputException(
                        "SUCI: this mobile identity is not the SUCI of an IMSI under scheme 0, 1 or 2");
            } catch (IllegalArgumentException | WireException e) {
                throw new InputException("SUCI: " + e.getMessage());
            }
        }

        private static String scheme(Suci suci) {
            return suci.scheme() == SuciScheme.PROFILE_A ? "Profile A" : "Profile B";
        }
    }
}
