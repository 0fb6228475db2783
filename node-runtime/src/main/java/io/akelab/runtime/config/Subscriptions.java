package io.akelab.runtime.config;

import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks the secret parts of a lab description, subscribers and home-network keys, and puts them in one form. */
public final class Subscriptions {
    /** The values of a subscriber's {@code auth}. In normal form the first is left empty. */
    public static final String FIVE_G_AKA = "5g-aka";

    public static final String EAP_AKA_PRIME = "eap-aka-prime";

    private static final int DEFAULT_COUNT = 10;
    /** The default subscribers' keys are public: ue1 has test set 1 of TS 35.208, and the others count up from its K. */
    private static final String TEST_K_PREFIX = "465b5ce8b199b49faa5f0a2ee238a6";

    private static final int TEST_K_LAST_OCTET = 0xbc;
    private static final String TEST_OP = "cdc202d5123e20f62b6d676ac72cb318";
    private static final HexFormat HEX = HexFormat.of();

    private Subscriptions() {}

    /** The lab's subscribers, or the default ones, each as {@link #normalise} leaves it. */
    public static List<SubscriberSpec> of(LabSpec lab, Topology topology) {
        return normalise(
                lab.getSubscribersCount() > 0 ? lab.getSubscribersList() : defaults(topology.plmn()), topology);
    }

    /**
     * Checks subscribers, and returns them with plain lower-case hex, OPc in place of OP, and defaults filled in.
     *
     * @throws SpecException with a path that starts {@code subscribers[i]}
     */
    public static List<SubscriberSpec> normalise(List<SubscriberSpec> specs, Topology topology) {
        Set<String> names = new HashSet<>();
        Set<String> supis = new HashSet<>();
        List<SubscriberSpec> all = new ArrayList<>();
        for (SubscriberSpec spec : specs) {
            String path = "subscribers[" + all.size() + "]";
            SubscriberSpec clean = normalise(path, spec, topology);
            if (!names.add(clean.getName())) {
                throw new SpecException(
                        path + ".name",
                        "expected a name of its own, but another subscriber is " + Names.quote(clean.getName())
                                + " too");
            }
            if (!supis.add(clean.getSupi())) {
                throw new SpecException(
                        path + ".supi",
                        "expected a SUPI of its own, but another subscriber has " + clean.getSupi() + " too");
            }
            all.add(clean);
        }
        return all;
    }

    /** The lab's own home-network keys, checked and in plain hex. */
    public static List<HomeKeySpec> homeKeys(LabSpec lab) {
        List<HomeKeySpec> keys = new ArrayList<>();
        Set<Integer> ids = new HashSet<>();
        for (HomeKeySpec spec : lab.getHomeKeysList()) {
            String path = "home_keys[" + keys.size() + "]";
            if (!ids.add(Values.inRange(path + ".id", spec.getId(), 1, 255))) {
                throw new SpecException(path + ".id", "expected an id that no other key has");
            }
            if (scheme(spec.getSuci()) == SuciScheme.NULL_SCHEME) {
                throw new SpecException(path + ".suci", "expected profile-a or profile-b; the null scheme has no key");
            }
            Key key = Key.of(Values.hex(path + ".private_key", spec.getPrivateKey(), 32));
            try {
                Ecies.checkPublicKey(scheme(spec.getSuci()), Ecies.publicKey(scheme(spec.getSuci()), key));
            } catch (IllegalArgumentException e) {
                throw new SpecException(path + ".private_key", String.valueOf(e.getMessage()));
            }
            keys.add(spec.toBuilder().setPrivateKey(key.hex()).build());
        }
        return keys;
    }

    public static SuciScheme scheme(Suci suci) {
        return switch (suci) {
            case SUCI_NULL_SCHEME -> SuciScheme.NULL_SCHEME;
            case SUCI_PROFILE_B -> SuciScheme.PROFILE_B;
            default -> SuciScheme.PROFILE_A;
        };
    }

    public static Suci suci(SuciScheme scheme) {
        return switch (scheme) {
            case NULL_SCHEME -> Suci.SUCI_NULL_SCHEME;
            case PROFILE_A -> Suci.SUCI_PROFILE_A;
            case PROFILE_B -> Suci.SUCI_PROFILE_B;
        };
    }

    /** The SUPI whose MSIN is {@code prefix}, zeros, then {@code number}. */
    public static String numberedSupi(Plmn plmn, String prefix, int number) {
        String start = plmn.mcc() + plmn.mnc() + prefix;
        String end = Integer.toString(number);
        return "imsi-" + start + "0".repeat(15 - start.length() - end.length()) + end;
    }

    private static List<SubscriberSpec> defaults(Plmn plmn) {
        return IntStream.rangeClosed(1, DEFAULT_COUNT)
                .mapToObj(n -> SubscriberSpec.newBuilder()
                        .setName("ue" + n)
                        .setSupi(numberedSupi(plmn, "", n))
                        .setK(TEST_K_PREFIX + HEX.toHexDigits((byte) (TEST_K_LAST_OCTET + n - 1)))
                        .setOp(TEST_OP)
                        .build())
                .toList();
    }

    private static SubscriberSpec normalise(String path, SubscriberSpec spec, Topology topology) {
        SubscriberSpec.Builder clean = spec.toBuilder().clearOp().clearUsimOp();
        Names.checkWord(path + ".name", spec.getName());
        clean.setSupi(supi(path + ".supi", spec.getSupi(), topology));
        Key k = Key.of(Values.hex(path + ".k", spec.getK(), 16));
        clean.setK(k.hex()).setOpc(opc(path + ".", k, spec.getOp(), spec.getOpc()));
        clean.setSqn(sqn(path + ".sqn", spec.getSqn()));
        clean.setAmf(spec.getAmf().isEmpty() ? "8000" : HEX.formatHex(Values.hex(path + ".amf", spec.getAmf(), 2)));
        clean.setSuci(suci(usableScheme(path, spec, topology)));
        if (!spec.getPlan().isEmpty() && !topology.plans().names().contains(spec.getPlan())) {
            throw new SpecException(
                    path + ".plan",
                    Names.unknown("plan", spec.getPlan(), topology.plans().names()));
        }
        if (!List.of("", FIVE_G_AKA, EAP_AKA_PRIME).contains(spec.getAuth())) {
            throw new SpecException(
                    path + ".auth",
                    "expected " + FIVE_G_AKA + " or " + EAP_AKA_PRIME + ", found " + Names.quote(spec.getAuth()));
        }
        clean.setAuth(spec.getAuth().equals(EAP_AKA_PRIME) ? EAP_AKA_PRIME : "");
        if (!spec.getRoutingIndicator().isEmpty()) {
            Values.routingIndicator(path + ".routing_indicator", spec.getRoutingIndicator());
        }
        for (int nea : spec.getNeaList()) {
            Values.inRange(path + ".nea", nea, 0, 3);
        }
        for (int nia : spec.getNiaList()) {
            Values.inRange(path + ".nia", nia, 0, 3);
        }
        normaliseUsim(path, spec, k, clean);
        return clean.build();
    }

    /** An outside core opens only a SUCI that is concealed to its own key, so without that key the default is no concealment. */
    private static SuciScheme usableScheme(String path, SubscriberSpec spec, Topology topology) {
        if (topology.n2().knowsHomeKeys() || !spec.getUsimHomeKey().isEmpty()) {
            return scheme(spec.getSuci());
        }
        if (spec.getSuci() == Suci.SUCI_PROFILE_A || spec.getSuci() == Suci.SUCI_PROFILE_B) {
            throw new SpecException(
                    path + ".usim_home_key",
                    "expected the outside core's public key, which this profile conceals the SUPI to, or suci: null-scheme");
        }
        return SuciScheme.NULL_SCHEME;
    }

    private static void normaliseUsim(String path, SubscriberSpec spec, Key networkK, SubscriberSpec.Builder clean) {
        Key k = spec.getUsimK().isEmpty() ? networkK : Key.of(Values.hex(path + ".usim_k", spec.getUsimK(), 16));
        if (!spec.getUsimK().isEmpty()) {
            clean.setUsimK(k.hex());
        }
        if (!spec.getUsimOp().isEmpty() || !spec.getUsimOpc().isEmpty()) {
            clean.setUsimOpc(opc(path + ".usim_", k, spec.getUsimOp(), spec.getUsimOpc()));
        }
        if (!spec.getUsimSqn().isEmpty()) {
            clean.setUsimSqn(sqn(path + ".usim_sqn", spec.getUsimSqn()));
        }
        if (spec.getUsimHomeKeyId() != 0) {
            clean.setUsimHomeKeyId(Values.inRange(path + ".usim_home_key_id", spec.getUsimHomeKeyId(), 1, 255));
        }
        if (!spec.getUsimHomeKey().isEmpty()) {
            String digits = Values.hexDigits(path + ".usim_home_key", spec.getUsimHomeKey());
            try {
                Ecies.checkPublicKey(scheme(spec.getSuci()), HEX.parseHex(digits));
            } catch (IllegalArgumentException e) {
                throw new SpecException(path + ".usim_home_key", String.valueOf(e.getMessage()));
            }
            clean.setUsimHomeKey(digits);
        }
    }

    private static String opc(String prefix, Key k, String op, String opc) {
        if (op.isEmpty() == opc.isEmpty()) {
            throw new SpecException(
                    prefix + "opc", "expected either opc or op, found " + (op.isEmpty() ? "neither" : "both"));
        }
        return op.isEmpty()
                ? HEX.formatHex(Values.hex(prefix + "opc", opc, 16))
                : Milenage.opc(k, Key.of(Values.hex(prefix + "op", op, 16))).hex();
    }

    private static String sqn(String path, String text) {
        String digits = Values.hexDigits(path, text);
        if (digits.length() > 12) {
            throw new SpecException(path, "expected up to 12 hex digits, found " + digits.length());
        }
        return "0".repeat(12 - digits.length()) + digits;
    }

    private static String supi(String path, String text, Topology topology) {
        String imsi = text.startsWith("imsi-") ? text.substring("imsi-".length()) : text;
        if (!imsi.matches("[0-9]{7,15}")) {
            throw new SpecException(path, "expected imsi- and 7 to 15 digits, found " + Names.quote(text));
        }
        Plmn plmn = topology.homeOf("imsi-" + imsi);
        if (!imsi.startsWith(plmn.mcc() + plmn.mnc())) {
            throw new SpecException(
                    path,
                    "expected an IMSI of the lab's PLMN " + plmn + ", starting " + plmn.mcc() + plmn.mnc() + ", found "
                            + Names.quote(text) + "; list any other home network under home_networks");
        }
        return "imsi-" + imsi;
    }
}
