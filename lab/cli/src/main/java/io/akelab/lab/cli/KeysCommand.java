package io.akelab.lab.cli;

import com.google.gson.JsonArray;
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
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.text.Table;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Values;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "keys",
        description =
                "Prints the key hierarchy of one authentication, or checks an AUTN or an AUTS. It needs no lab. Values are hex.",
        footer = {
            "",
            "Test set 1 of TS 35.208:",
            "  akelab keys --k 465b5ce8b199b49faa5f0a2ee238a6bc --op cdc202d5123e20f62b6d676ac72cb318 \\",
            "    --rand 23553cbe9637a89d218ae64dae47bf35 --sqn ff9bb4d0b607 --amf b9b9"
        })
final class KeysCommand implements Callable<Integer> {
    private static final HexFormat HEX = HexFormat.of();
    private static final int MOST_STEPS = 10_000;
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
            names = "--autn",
            paramLabel = "HEX",
            description = "The network's token, in place of --sqn and --amf: checks it, and prints its SQN.")
    String autn = "";

    @Option(
            names = "--auts",
            paramLabel = "HEX",
            description = "A USIM's answer to --rand: checks it, and prints the USIM's SQN.")
    String auts = "";

    @Option(names = "--amf", paramLabel = "HEX", description = "The authentication management field. Default: 8000.")
    String amf = "";

    @Option(names = "--mcc", paramLabel = "MCC", description = "Of the serving network. Default: 001.")
    String mcc = "";

    @Option(names = "--mnc", paramLabel = "MNC", description = "Of the serving network. Default: 01.")
    String mnc = "";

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

    @Option(
            names = "--ncc",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "The NH to print, counted on past 7 where the NCC wraps. Default: 1.")
    int ncc = 1;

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
        Credential credential = SubscriberKeyOptions.credential(k, op, opc);
        requireOneSource();
        Milenage milenage = credential.milenage();
        byte[] challenge = HexOptions.octets("--rand", rand, Aka.RAND_OCTETS);
        put("opc", credential.opc().hex(), "TS 35.206");
        boolean ok = auts.isEmpty() || checkAuts(credential, challenge);
        if (!autn.isEmpty()) {
            ok &= checkAutn(credential, challenge);
        } else if (!sqn.isEmpty()) {
            int field = field(HexOptions.octets("--amf", amf.isEmpty() ? "8000" : amf, 2), 0);
            derive(Aka.vector(milenage, challenge, Sqn.fromBytes(HexOptions.octets("--sqn", sqn, Sqn.OCTETS)), field));
        }
        if (output.json()) {
            output.print(json);
        } else {
            table.print(output.out());
        }
        return ok ? 0 : Main.FAILED;
    }

    private void requireOneSource() {
        if (!autn.isEmpty() && !(sqn + amf).isEmpty()) {
            throw new InputException("expected either --autn or " + (sqn.isEmpty() ? "--amf" : "--sqn")
                    + ", found both; AUTN holds the SQN and the AMF field");
        }
        if ((sqn + autn + auts).isEmpty()) {
            throw new InputException(
                    amf.isEmpty()
                            ? "expected --sqn, or --autn to take it from a challenge, or --auts to recover a USIM's SQN"
                            : "expected --sqn beside --amf, or --autn in place of both");
        }
    }

    private boolean checkAuts(Credential credential, byte[] challenge) {
        byte[] token = HexOptions.octets("--auts", auts, Aka.AUTS_OCTETS);
        Function<Credential, OptionalLong> verify = each -> Aka.verifyAuts(each.milenage(), challenge, token);
        OptionalLong usim = verify.apply(credential);
        json.addProperty("auts_valid", usim.isPresent());
        if (usim.isPresent()) {
            put("sqn_ms", Sqn.hex(usim.getAsLong()), "the USIM's highest SQN; MAC-S verifies");
        } else {
            output.err().println("akelab: the AUTS does not verify: " + cause(credential, verify));
        }
        return usim.isPresent();
    }

    /** Keys from a token that does not verify would be nobody's, so none are printed then. */
    private boolean checkAutn(Credential credential, byte[] challenge) {
        byte[] token = HexOptions.octets("--autn", autn, Aka.AUTN_OCTETS);
        Function<Credential, OptionalLong> verify = each -> Aka.verifyAutn(each.milenage(), challenge, token);
        OptionalLong network = verify.apply(credential);
        json.addProperty("autn_valid", network.isPresent());
        if (network.isPresent()) {
            put("sqn", Sqn.hex(network.getAsLong()), "from AUTN; MAC-A verifies");
            derive(Aka.vector(credential.milenage(), challenge, network.getAsLong(), field(token, Sqn.OCTETS)));
        } else {
            output.err().println("akelab: the AUTN does not verify: " + cause(credential, verify));
        }
        return network.isPresent();
    }

    private String cause(Credential credential, Function<Credential, OptionalLong> verify) {
        if (verify.apply(credential.mistaken()).isPresent()) {
            return op.isEmpty()
                    ? "the value of --opc is an OP, so give it as --op"
                    : "the value of --op is an OPc, so give it as --opc";
        }
        return verify.apply(credential.exchanged()).isPresent()
                ? "the values of --k and " + (op.isEmpty() ? "--opc" : "--op") + " have changed places"
                : "it was made with another K, OPc or RAND";
    }

    private static int field(byte[] octets, int offset) {
        return Short.toUnsignedInt(ByteBuffer.wrap(octets).getShort(offset));
    }

    /** Warns where a default is unlikely to be what the other options mean, since the keys would be silently wrong. */
    private Supi subscriber(Plmn plmn) {
        if (mcc.isEmpty() != mnc.isEmpty()) {
            warn("there is no " + (mcc.isEmpty() ? "--mcc" : "--mnc") + ", so the serving network is taken to be "
                    + plmn);
        }
        if (supi.isEmpty()) {
            Supi first = Supi.parse(Subscriptions.numberedSupi(plmn, "", 1));
            if (!autn.isEmpty()) {
                warn("there is no --supi, so K_AMF and the keys below it are those of " + first);
            }
            return first;
        }
        Supi given = SubscriberKeyOptions.supi("--supi", supi);
        if ((mcc + mnc).isEmpty() && !given.belongsTo(plmn)) {
            warn("there is no --mcc and --mnc, so the serving network is taken to be " + plmn
                    + ", which is not the SUPI's");
        }
        return given;
    }

    private void warn(String text) {
        output.err().println("akelab: warning: " + text);
    }

    private void derive(Aka.Vector vector) {
        String country = checked("--mcc", () -> new Plmn(mcc.isEmpty() ? "001" : mcc, "01").mcc());
        Plmn plmn = checked("--mnc", () -> new Plmn(country, mnc.isEmpty() ? "01" : mnc));
        Supi subscriber = subscriber(plmn);
        byte[] challenge = vector.rand();
        if (!Aka.separationBitSet(vector.autn())) {
            warn("the first bit of " + (autn.isEmpty() ? "--amf" : "the AMF field in --autn")
                    + " is clear, so a 5G UE would refuse this challenge");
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
        putChain(kAmf, kGnb);
    }

    private void putChain(Key kAmf, Key kGnb) {
        int steps = Values.inRange("--ncc", ncc, 1, MOST_STEPS);
        JsonArray chain = new JsonArray();
        Key nh = kGnb;
        for (int step = 1; step <= steps; step++) {
            nh = Kdf5g.nh(QUIET, kAmf, nh);
            chain.add(nh.hex());
            table.row("nh", nh.hex(), "A.10, NCC " + step % 8 + (step < 8 ? "" : ", step " + step));
        }
        json.addProperty("nh", nh.hex());
        json.add("nh_chain", chain);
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
