package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.crypto.Aka;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.text.Table;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Values;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "keys",
        description =
                "Prints the key hierarchy of one authentication, or checks an AUTS. It needs no lab. Values are hex.",
        footer = {
            "",
            "Test set 1 of TS 35.208:",
            "  akelab keys --k 465b5ce8b199b49faa5f0a2ee238a6bc --op cdc202d5123e20f62b6d676ac72cb318 \\",
            "    --rand 23553cbe9637a89d218ae64dae47bf35 --sqn ff9bb4d0b607 --amf b9b9"
        })
final class KeysCommand implements Callable<Integer> {
    private static final HexFormat HEX = HexFormat.of();
    private static final DerivationLog QUIET = DerivationLog.NONE;

    @Option(names = "--k", required = true, paramLabel = "HEX", description = "The subscriber's key.")
    String k = "";

    @Option(names = "--op", paramLabel = "HEX", description = "The operator's constant; or give --opc.")
    String op = "";

    @Option(names = "--opc", paramLabel = "HEX", description = "The constant already combined with K.")
    String opc = "";

    @Option(names = "--rand", required = true, paramLabel = "HEX", description = "The challenge.")
    String rand = "";

    @Option(names = "--sqn", paramLabel = "HEX", description = "The sequence number, 12 digits.")
    String sqn = "";

    @Option(
            names = "--auts",
            paramLabel = "HEX",
            description = "A USIM's answer to --rand: checks it, and prints the USIM's SQN.")
    String auts = "";

    @Option(names = "--amf", paramLabel = "HEX", description = "The authentication management field. Default: 8000.")
    String amf = "8000";

    @Option(names = "--mcc", paramLabel = "MCC", description = "Of the serving network. Default: 001.")
    String mcc = "001";

    @Option(names = "--mnc", paramLabel = "MNC", description = "Of the serving network. Default: 01.")
    String mnc = "01";

    @Option(
            names = "--supi",
            paramLabel = "IMSI",
            description = "With or without 'imsi-'. Default: the network's subscriber 1.")
    String supi = "";

    @Option(names = "--abba", paramLabel = "HEX", description = "Default: 0000.")
    String abba = "0000";

    @Option(
            names = "--ul-nas-count",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "For K_gNB, in decimal. Default: 0.")
    int count;

    @Option(names = "--nea", paramLabel = "N", description = "The cipher, 0 to 3. Default: 2.")
    int nea = 2;

    @Option(names = "--nia", paramLabel = "N", description = "The integrity algorithm, 0 to 3. Default: 2.")
    int nia = 2;

    /** This command always prints keys. It accepts the option, and ignores it, because other commands need it. */
    @Option(names = "--show-keys", hidden = true)
    boolean showKeys;

    @Mixin
    Output output = new Output();

    private final JsonObject json = new JsonObject();
    private final Table table = new Table("", "", "");

    @Override
    public Integer call() {
        if (op.isEmpty() == opc.isEmpty()) {
            throw new InputException("expected either --op or --opc, found " + (op.isEmpty() ? "neither" : "both"));
        }
        if (sqn.isEmpty() && auts.isEmpty()) {
            throw new InputException("expected --sqn, or --auts to recover a USIM's SQN");
        }
        Key key = Key.of(Values.hex("--k", k, 16));
        Key combined = op.isEmpty()
                ? Key.of(Values.hex("--opc", opc, 16))
                : Milenage.opc(key, Key.of(Values.hex("--op", op, 16)));
        Milenage milenage = new Milenage(key, combined);
        byte[] challenge = Values.hex("--rand", rand, Aka.RAND_OCTETS);
        put("opc", combined.hex(), "TS 35.206");
        boolean ok = auts.isEmpty() || checkAuts(milenage, challenge);
        if (!sqn.isEmpty()) {
            derive(milenage, challenge);
        }
        if (output.json()) {
            output.print(json);
        } else {
            table.print(output.out());
        }
        return ok ? 0 : Main.FAILED;
    }

    private boolean checkAuts(Milenage milenage, byte[] challenge) {
        OptionalLong usim = Aka.verifyAuts(milenage, challenge, Values.hex("--auts", auts, Aka.AUTS_OCTETS));
        json.addProperty("auts_valid", usim.isPresent());
        if (usim.isPresent()) {
            put("sqn_ms", Sqn.hex(usim.getAsLong()), "the USIM's highest SQN; MAC-S verifies");
        } else {
            output.err().println("akelab: the AUTS does not verify: it was made with another K, OPc or RAND");
        }
        return usim.isPresent();
    }

    private void derive(Milenage milenage, byte[] challenge) {
        Plmn plmn = checked("--mcc and --mnc", () -> new Plmn(mcc, mnc));
        Supi subscriber = checked(
                "--supi",
                () -> new Supi(
                        (supi.isEmpty() ? Subscriptions.numberedSupi(plmn, "", 1) : supi).replaceFirst("^imsi-", "")));
        int field =
                Short.toUnsignedInt(ByteBuffer.wrap(Values.hex("--amf", amf, 2)).getShort());
        Aka.Vector vector = Aka.vector(milenage, challenge, Sqn.fromBytes(Values.hex("--sqn", sqn, Sqn.OCTETS)), field);
        if (!Aka.separationBitSet(vector.autn())) {
            output.err()
                    .println(
                            "akelab: warning: the first bit of --amf is clear, so a 5G UE would refuse this challenge");
        }
        String snn = plmn.servingNetworkName();
        byte[] resStar = Kdf5g.resStar(vector.ck(), vector.ik(), snn, challenge, vector.res());
        put("autn", HEX.formatHex(vector.autn()), "SQN xor AK, AMF, MAC-A");
        put("res", HEX.formatHex(vector.res()), "f2");
        put("ck", vector.ck().hex(), "f3");
        put("ik", vector.ik().hex(), "f4");
        put("snn", snn, "the serving network name");
        put("res_star", HEX.formatHex(resStar), "TS 33.501 A.4");
        put("hres_star", HEX.formatHex(Kdf5g.hresStar(challenge, resStar)), "A.5");
        Key kAusf = put("k_ausf", Kdf5g.kAusf(QUIET, vector.ck(), vector.ik(), snn, vector.sqnXorAk()), "A.2");
        Key kSeaf = put("k_seaf", Kdf5g.kSeaf(QUIET, kAusf, snn), "A.6");
        Key kAmf = put("k_amf", Kdf5g.kAmf(QUIET, kSeaf, subscriber, Values.hex("--abba", abba, 2)), "A.7");
        putAlgorithmKeys(kAmf, KeyType.NAS_ENC, KeyType.NAS_INT);
        Key kGnb = put("k_gnb", Kdf5g.kGnb(QUIET, kAmf, count), "A.9");
        putAlgorithmKeys(kGnb, KeyType.RRC_ENC, KeyType.RRC_INT);
        putAlgorithmKeys(kGnb, KeyType.UP_ENC, KeyType.UP_INT);
        put("nh", Kdf5g.nh(QUIET, kAmf, kGnb), "A.10, NCC 1");
    }

    private void putAlgorithmKeys(Key parent, KeyType cipher, KeyType integrity) {
        put(
                cipher.keyName(),
                Kdf5g.algorithmKey(QUIET, parent, cipher, Values.inRange("--nea", nea, 0, 3)),
                "A.8, NEA" + nea);
        put(
                integrity.keyName(),
                Kdf5g.algorithmKey(QUIET, parent, integrity, Values.inRange("--nia", nia, 0, 3)),
                "A.8, NIA" + nia);
    }

    private Key put(String name, Key key, String source) {
        put(name, key.hex(), source);
        return key;
    }

    private void put(String name, String value, String source) {
        json.addProperty(name, value);
        table.row(name, value, source);
    }

    private static <T> T checked(String option, Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(option + ": " + e.getMessage());
        }
    }
}
