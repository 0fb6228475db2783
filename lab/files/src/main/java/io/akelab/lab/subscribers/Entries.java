package io.akelab.lab.subscribers;

import io.akelab.crypto.Sqn;
import io.akelab.crypto.SuciScheme;
import io.akelab.lab.files.InputException;
import io.akelab.lab.subscribers.Entry.Field;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns entries into subscribers. One that a file repeats with the same keys is taken once. */
final class Entries {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,15}");
    private static final Pattern PREFIX = Pattern.compile("(?i)^imsi[-:]?");

    private final Rows rows;
    private final Map<String, String> keysByImsi = new HashMap<>();

    Entries(Rows rows) {
        this.rows = rows;
    }

    void add(Entry entry) {
        if (entry.conflict != null) {
            throw rows.error(entry.line, entry.conflict);
        }
        SubscriberSpec.Builder spec = shared(entry);
        String first = imsi(entry);
        String digits = PREFIX.matcher(first).replaceFirst("");
        long count = count(entry, digits);
        String keys = (spec.getK() + "/" + spec.getOp() + "/" + spec.getOpc())
                .toLowerCase(Locale.ROOT)
                .replace("0x", "");
        for (long i = 0; i < count; i++) {
            String next = i == 0 ? digits : following(entry, digits, i);
            if (keys.equals(keysByImsi.putIfAbsent(next, keys))) {
                rows.note("subscribers that the file repeats with the same keys were taken once");
            } else {
                rows.add(
                        entry.line(entry.has(Field.IMSI) ? Field.IMSI : Field.MSIN),
                        spec.clone()
                                .setSupi(first.substring(0, first.length() - digits.length()) + next)
                                .setName(count == 1 ? entry.text(Field.NAME) : ""),
                        field -> line(entry, field));
            }
        }
    }

    private SubscriberSpec.Builder shared(Entry entry) {
        if (!entry.text(Field.ALGORITHM).matches("(?i)|mil(enage)?|[0-9]+")) {
            throw error(entry, Field.ALGORITHM, "expected milenage, as that is the lab's only algorithm");
        }
        String method = entry.text(Field.METHOD).toUpperCase(Locale.ROOT);
        boolean akaPrime = method.matches("EAP.AKA.PRIME");
        if (method.contains("EAP") && !akaPrime) {
            rows.note("the file's authentication method is not kept; the lab runs 5G-AKA and EAP-AKA'");
        }
        SubscriberSpec.Builder spec = SubscriberSpec.newBuilder()
                .setK(entry.text(Field.K))
                .setOpc(entry.text(Field.OPC))
                .setAmf(entry.text(Field.AMF))
                .setSqn(sqn(entry))
                .setAuth(akaPrime ? Subscriptions.EAP_AKA_PRIME : "")
                .setRoutingIndicator(entry.text(Field.ROUTING_INDICATOR));
        String type = entry.text(Field.OP_TYPE);
        if (!type.matches("(?i)|opc?")) {
            throw error(entry, Field.OP_TYPE, "expected OP or OPC");
        }
        if (type.equalsIgnoreCase("opc")) {
            spec.setOpc(entry.text(entry.has(Field.OPC) ? Field.OPC : Field.OP));
        } else if (!(entry.opcWins && entry.has(Field.OPC))) {
            spec.setOp(entry.text(Field.OP));
            if (type.isEmpty() && entry.name(Field.OP).equals("op") && !entry.has(Field.OPC)) {
                rows.note("op was read as OP; if the tool uses it as OPc, rename the field to opc");
            }
        }
        return withSuci(entry, spec);
    }

    private SubscriberSpec.Builder withSuci(Entry entry, SubscriberSpec.Builder spec) {
        if (!entry.has(Field.SCHEME)) {
            return spec;
        }
        SuciScheme scheme = switch (Entry.plain(entry.text(Field.SCHEME))) {
            case "0", "null" -> SuciScheme.NULL_SCHEME;
            case "1", "profilea" -> SuciScheme.PROFILE_A;
            case "2", "profileb" -> SuciScheme.PROFILE_B;
            default -> throw error(entry, Field.SCHEME, "expected 0, 1 or 2");
        };
        spec.setSuci(Subscriptions.suci(scheme));
        if (scheme == SuciScheme.NULL_SCHEME) {
            return spec;
        }
        try {
            return spec.setUsimHomeKey(entry.text(Field.HOME_KEY))
                    .setUsimHomeKeyId(entry.has(Field.HOME_KEY_ID) ? homeKeyId(entry.text(Field.HOME_KEY_ID)) : 0);
        } catch (IllegalArgumentException e) {
            throw error(entry, Field.HOME_KEY_ID, String.valueOf(e.getMessage()));
        }
    }

    /** The id 0 belongs to the null scheme, and names no key. */
    static int homeKeyId(String text) {
        if (!text.strip().matches("[0-9]{1,3}") || Integer.parseInt(text.strip()) > 255) {
            throw new IllegalArgumentException("expected a number from 0 to 255");
        }
        return Integer.parseInt(text.strip());
    }

    private String sqn(Entry entry) {
        String text = entry.text(Field.SQN);
        if (!entry.decimalSqn || text.isEmpty() || text.startsWith("0x")) {
            return text;
        }
        String digits = text.replaceFirst("^0+(?=.)", "");
        if (!NUMBER.matcher(digits).matches() || Long.parseLong(digits) > Sqn.MAX) {
            throw error(entry, Field.SQN, "expected a whole number that fits in 48 bits");
        }
        return Sqn.hex(Long.parseLong(digits));
    }

    private String imsi(Entry entry) {
        String mcc = entry.text(Field.MCC);
        String mnc = entry.text(Field.MNC);
        boolean network = mcc.matches("[0-9]{3}") && mnc.matches("[0-9]{2,3}");
        if (!entry.has(Field.IMSI) && !network) {
            throw rows.error(
                    entry.line(Field.MCC),
                    "expected an mcc of 3 digits and an mnc of 2 or 3, with any leading zeros, to go before the MSIN");
        }
        String imsi = entry.has(Field.IMSI) ? entry.text(Field.IMSI) : mcc + mnc + entry.text(Field.MSIN);
        if (network && PREFIX.matcher(imsi).replaceFirst("").startsWith(mcc + mnc)) {
            rows.plmn(mcc, mnc);
            // It begins with its network's digits, so it has lost no leading zero however short it is.
            return "imsi-" + PREFIX.matcher(imsi).replaceFirst("");
        }
        return imsi;
    }

    /** How many subscribers the entry stands for. A field named {@code count} means that only beside a first number. */
    private long count(Entry entry, String first) {
        boolean counted = entry.name(Field.COUNT).equals("uecount")
                || (entry.has(Field.COUNT) && entry.name(Field.MSIN).equals("initialmsisdn"));
        Field field = entry.has(Field.LAST_IMSI) ? Field.LAST_IMSI : Field.COUNT;
        if ((!counted && field == Field.COUNT) || !NUMBER.matcher(first).matches()) {
            return 1;
        }
        String text = PREFIX.matcher(entry.text(field)).replaceFirst("");
        long count = !NUMBER.matcher(text).matches()
                ? -1
                : field == Field.COUNT ? Long.parseLong(text) : Long.parseLong(text) - Long.parseLong(first) + 1;
        if (count < (field == Field.COUNT ? 0 : 1) || count > Rows.MOST) {
            throw error(
                    entry,
                    field,
                    (field == Field.COUNT
                                    ? "expected a number of subscribers"
                                    : "expected an IMSI from the first on, for a run")
                            + " of at most " + Rows.MOST);
        }
        return count;
    }

    private String following(Entry entry, String first, long steps) {
        String next = Long.toString(Long.parseLong(first) + steps);
        if (next.length() > first.length()) {
            throw error(entry, Field.COUNT, "the run goes past the last IMSI");
        }
        return "0".repeat(first.length() - next.length()) + next;
    }

    private static int line(Entry entry, String field) {
        return entry.line(
                field.equals("opc") && !entry.has(Field.OPC)
                        ? Field.OP
                        : Field.valueOf(field.toUpperCase(Locale.ROOT)));
    }

    private InputException error(Entry entry, Field field, String problem) {
        return rows.error(entry.line(field), entry.name(field) + ": " + problem);
    }
}
