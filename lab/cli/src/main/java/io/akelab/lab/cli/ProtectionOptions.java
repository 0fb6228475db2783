package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.lab.files.InputException;
import io.akelab.lab.text.Table;
import io.akelab.runtime.config.Values;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.LongPredicate;
import picocli.CommandLine.Option;

/** The inputs of ciphering and integrity protection, which {@code nas open} and {@code pdcp open} share. */
final class ProtectionOptions {
    @Option(names = "--k-enc", paramLabel = "HEX", description = "The ciphering key. NEA0 needs none.")
    String encryption = "";

    @Option(
            names = "--k-int",
            paramLabel = "HEX",
            description = "The integrity key. Without it the MAC is left unchecked.")
    String integrity = "";

    @Option(names = "--nea", paramLabel = "N", description = "The cipher, 0 to 3. Default: 2.")
    int nea = 2;

    @Option(names = "--nia", paramLabel = "N", description = "The integrity algorithm, 0 to 3. Default: 2.")
    int nia = 2;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "COUNT, in decimal or after 0x. Default: the message's sequence number.")
    String count = "";

    @Option(names = "--direction", required = true, paramLabel = "up|down", description = "From the UE, or to it.")
    String direction = "";

    /** The plain text is what these commands are for, so they only tolerate the option that others need. */
    @Option(names = "--show-keys", hidden = true)
    boolean showKeys;

    int direction() {
        return switch (direction.toLowerCase(Locale.ROOT)) {
            case "up", "uplink", "ul" -> Direction.UPLINK;
            case "down", "downlink", "dl" -> Direction.DOWNLINK;
            default -> throw new InputException("--direction: expected up or down");
        };
    }

    long count(long sequenceNumber, long most) {
        if (count.isEmpty()) {
            return sequenceNumber;
        }
        long value = count.matches("[0-9]{1,10}")
                ? Long.parseLong(count)
                : count.matches("0[xX]\\p{XDigit}{1,8}") ? Long.parseLong(count.substring(2), 16) : -1;
        if (value < 0 || value > most) {
            throw new InputException("--count: expected a whole number from 0 to " + most);
        }
        return value;
    }

    /** Deciphers the octets from {@code offset} on, in place. */
    void decipher(byte[] pdu, int offset, long at, int bearer) {
        Nea algorithm = Nea.ofId(Values.inRange("--nea", nea, 0, 3)).orElseThrow();
        if (algorithm != Nea.NEA0) {
            if (encryption.isEmpty()) {
                throw new InputException("expected --k-enc, or --nea 0 for a message that is not ciphered");
            }
            algorithm.apply(
                    HexOptions.key("--k-enc", encryption), at, bearer, direction(), pdu, offset, pdu.length - offset);
        }
    }

    /** Whether the MAC at {@code macAt} is that of the octets from {@code from} to {@code to}. */
    Verdict verify(byte[] pdu, int from, int to, int macAt, long at, int bearer) {
        Nia algorithm = Nia.ofId(Values.inRange("--nia", nia, 0, 3)).orElseThrow();
        if (algorithm == Nia.NIA0 || integrity.isEmpty()) {
            return Verdict.UNCHECKED;
        }
        return Verdict.of(
                algorithm.mac(HexOptions.key("--k-int", integrity), at, bearer, direction(), pdu, from, to - from)
                        == ByteBuffer.wrap(pdu).getInt(macAt));
    }

    /**
     * Prints the result, and returns the exit status.
     *
     * @param message the name of the plain message, or empty
     * @param hint what to try if the MAC has failed
     */
    int report(Output output, byte[] plain, long at, Verdict mac, String message, String hint) {
        if (mac == Verdict.FAILED) {
            output.err().println("akelab: the MAC does not verify, so the plain text may be wrong too; " + hint);
        }
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.addProperty("plain", HexFormat.of().formatHex(plain));
            if (mac != Verdict.UNCHECKED) {
                json.addProperty("mac_valid", mac == Verdict.PASSED);
            }
            json.addProperty("mac_checked", mac != Verdict.UNCHECKED);
            json.addProperty("count", at);
            if (!message.isEmpty()) {
                json.addProperty("message", message);
            }
            output.print(json);
        } else {
            Table table = new Table("", "");
            table.row("plain", HexFormat.of().formatHex(plain));
            if (!message.isEmpty()) {
                table.row("message", message);
            }
            table.row("count", at);
            table.row(
                    "mac",
                    switch (mac) {
                        case PASSED -> "valid";
                        case FAILED -> "WRONG";
                        case UNCHECKED ->
                            "unchecked"
                                    + (nia == 0
                                            ? ": NIA0 has none"
                                            : integrity.isEmpty() ? ": give --k-int" : ": the message has none");
                    });
            table.print(output.out());
        }
        return mac == Verdict.FAILED ? Main.FAILED : 0;
    }

    /** Names the one option whose other value makes the MAC verify, if there is one. */
    String hint(LongPredicate verifiesAt, long at, long sequenceNumber, long step) {
        String given = direction;
        direction = direction() == Direction.UPLINK ? "down" : "up";
        String found = verifiesAt.test(at) ? "--direction " + direction : "";
        direction = given;
        int givenNia = nia;
        for (int other = 1; other <= 3 && found.isEmpty(); other++) {
            nia = other;
            found = verifiesAt.test(at) ? "--nia " + other : "";
        }
        nia = givenNia;
        for (long other = sequenceNumber; other < 256 * step && found.isEmpty(); other += step) {
            found = verifiesAt.test(other) ? "--count " + other : "";
        }
        return found.isEmpty() ? "check the keys, the algorithms and --count" : "it does with " + found;
    }
}
