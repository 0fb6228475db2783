package io.akelab.lab.subscribers;

import io.akelab.crypto.SuciScheme;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.MessageReader;
import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads UERANSIM's UE file, PacketRusher's configuration, and the subscribers of a lab file. */
final class YamlReaders {
    private static final Pattern DOCUMENT_START = Pattern.compile("(?m)^---\\h*+$");

    private YamlReaders() {}

    /** A document in none of the three layouts is searched for subscribers, and so are several documents. */
    static SubscriberFile read(String text, Rows rows) {
        List<String> documents = Stream.of(DOCUMENT_START.split(text)).toList();
        if (documents.stream().filter(SubscriberFile::looksLikeYaml).count() > 1) {
            List<Tree> trees = new ArrayList<>();
            int offset = 0;
            for (String document : documents) {
                trees.add(Tree.of(YamlValue.parse(rows.file(), "\n".repeat(offset) + document), 0));
                offset += (int) document.chars().filter(c -> c == '\n').count();
            }
            return TreeReader.read(new Tree(1, "", Map.of(), trees), "YAML", rows);
        }
        YamlValue root = YamlValue.parse(rows.file(), text);
        Set<String> top = Tree.names(root);
        if (top.contains("lab") || (top.contains("subscribers") && isLabList(root.at("subscribers")))) {
            return labFile(top.contains("lab") ? root.at("lab") : root, rows);
        }
        if (Tree.names(root.at("ue")).contains("msin")
                && (top.contains("gnodeb") || !root.at("ue.hplmn").isNothing())) {
            return packetRusher(root.at("ue"), rows);
        }
        if ((top.contains("supi") || top.contains("opType"))
                && Collections.disjoint(top, Set.of("opc", "k", "ki", "imsi", "initialMSISDN"))) {
            return ueransim(root, rows);
        }
        if (top.contains("nci") && !InputException.holdsKey(text)) {
            throw root.at("nci").error("this is UERANSIM's gNB file, which holds no subscriber; expected its UE file");
        }
        return TreeReader.read(Tree.of(root, 0), "YAML", rows);
    }

    /** Whether the first subscriber is in the lab's words, even if it misspells one. */
    private static boolean isLabList(YamlValue subscribers) {
        Set<String> names = subscribers.items().isEmpty()
                ? Set.of("file")
                : Tree.names(subscribers.items().get(0));
        return names.contains("file") || (names.contains("supi") && names.contains("k"));
    }

    private static SubscriberFile ueransim(YamlValue ue, Rows rows) {
        SubscriberSpec.Builder spec = SubscriberSpec.newBuilder()
                .setSupi(ue.at("supi").text())
                .setK(ue.at("key").text())
                .setAmf(ue.at("amf").textOrEmpty())
                .setRoutingIndicator(ue.at("routingIndicator").textOrEmpty().strip());
        switch (ue.at("opType").textOrEmpty().strip().toUpperCase(Locale.ROOT)) {
            case "OPC" -> spec.setOpc(ue.at("op").text());
            case "OP" -> spec.setOp(ue.at("op").text());
            default -> throw ue.at("opType").error("expected OP or OPC");
        }
        if (!ue.at("mcc").isNothing()) {
            rows.plmn(digits(ue.at("mcc"), 3, 3), digits(ue.at("mnc"), 2, 3));
        }
        // UERANSIM has no entry for the null algorithms, which its UE always offers.
        spec.addAllNia(algorithms(ue.at("integrity"), true)).addAllNea(algorithms(ue.at("ciphering"), true));
        rows.add(
                ue.at("supi").line(),
                withSuci(spec, ue),
                lines(
                        ue,
                        Map.of(
                                "k",
                                "key",
                                "op",
                                "op",
                                "opc",
                                "op",
                                "amf",
                                "amf",
                                "routing_indicator",
                                "routingIndicator")));
        return rows.finish("UERANSIM");
    }

    private static SubscriberFile packetRusher(YamlValue ue, Rows rows) {
        String mcc = digits(ue.at("hplmn.mcc"), 3, 3);
        String mnc = digits(ue.at("hplmn.mnc"), 2, 3);
        String msin = digits(ue.at("msin"), 11 - mnc.length(), 12 - mnc.length());
        rows.plmn(mcc, mnc);
        SubscriberSpec.Builder spec = SubscriberSpec.newBuilder()
                .setSupi("imsi-" + mcc + mnc + msin)
                .setK(ue.at("key").text())
                .setOpc(ue.at("opc").text())
                .setAmf(ue.at("amf").textOrEmpty())
                .setSqn(ue.at("sqn").textOrEmpty())
                .setRoutingIndicator(ue.at("routingindicator").textOrEmpty().strip())
                .addAllNia(algorithms(ue.at("integrity"), false))
                .addAllNea(algorithms(ue.at("ciphering"), false));
        rows.add(
                ue.at("msin").line(),
                withSuci(spec, ue),
                lines(
                        ue,
                        Map.of(
                                "k",
                                "key",
                                "opc",
                                "opc",
                                "amf",
                                "amf",
                                "sqn",
                                "sqn",
                                "routing_indicator",
                                "routingindicator")));
        return rows.finish("PacketRusher");
    }

    private static SubscriberFile labFile(YamlValue lab, Rows rows) {
        List<YamlValue> items = lab.at("subscribers").items();
        for (int i = 0; i < items.size(); i++) {
            YamlValue item = items.get(i);
            if (!item.at("file").isNothing()) {
                throw item.at("file").error("expected subscribers written out; name that file itself");
            }
            SubscriberSpec.Builder spec = SubscriberSpec.newBuilder();
            MessageReader.fill(spec, item.fields("field", MessageReader.fieldNames(SubscriberSpec.getDescriptor())));
            if (spec.getUsimOnly()) {
                rows.note("USIMs that the network does not know were left out");
            } else {
                rows.add(item.line(), spec, field -> item.at(field).line());
            }
            rows.progress((double) i / items.size());
        }
        return rows.finish("AKE Lab");
    }

    /** The line of each of our fields, from the tool's name for it. */
    private static ToIntFunction<String> lines(YamlValue ue, Map<String, String> names) {
        return field -> ue.at(names.getOrDefault(field, field)).line();
    }

    /** Both tools send the SUPI in the clear unless a scheme is set. */
    private static SubscriberSpec.Builder withSuci(SubscriberSpec.Builder spec, YamlValue ue) {
        YamlValue id = ue.at("protectionScheme");
        SuciScheme scheme = Stream.of(SuciScheme.values())
                .filter(known -> String.valueOf(known.id())
                        .equals(id.isNothing() ? "0" : id.text().strip()))
                .findFirst()
                .orElseThrow(() -> id.error("expected 0, 1 or 2"));
        // PacketRusher spells the name's end in capitals.
        YamlValue keyId = ue.at(
                ue.at("homeNetworkPublicKeyID").isNothing() ? "homeNetworkPublicKeyId" : "homeNetworkPublicKeyID");
        if (scheme != SuciScheme.NULL_SCHEME && !keyId.isNothing()) {
            spec.setUsimHomeKeyId(keyId.as(Entries::homeKeyId));
        }
        return spec.setSuci(Subscriptions.suci(scheme))
                .setUsimHomeKey(
                        scheme == SuciScheme.NULL_SCHEME
                                ? ""
                                : ue.at("homeNetworkPublicKey").textOrEmpty());
    }

    /** The numbers of the algorithms that are switched on, in entries such as {@code IA2: true}. */
    private static List<Integer> algorithms(YamlValue switches, boolean withNull) {
        Set<Integer> on = new TreeSet<>(withNull && !switches.isNothing() ? Set.of(0) : Set.of());
        switches.entries().forEach((name, value) -> {
            if (name.matches("(?i)n?[ie]a[0-3]") && value.as(FieldText::truth)) {
                on.add(name.charAt(name.length() - 1) - '0');
            }
        });
        return List.copyOf(on);
    }

    private static String digits(YamlValue value, int least, int most) {
        String text = value.text().strip();
        if (!text.matches("[0-9]{" + least + "," + most + "}")) {
            throw value.error(
                    "expected " + (least == most ? "" : least + " or ") + most + " digits, with any leading zeros");
        }
        return text;
    }
}
