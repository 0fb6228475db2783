package io.akelab.lab.subscribers;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one subscriber, or of a run of them, under whatever names a tool gives them. Case and punctuation in a
 * name make no difference.
 */
final class Entry {
    /** What a field holds, and the names that tools have for it. */
    enum Field {
        NAME("name"),
        IMSI("imsi", "supi", "ueid", "fullimsi", "startimsi", "ueidstart"),
        LAST_IMSI("ueidend"),
        COUNT("uecount", "count"),
        MSIN("msin", "initialmsisdn"),
        MCC("mcc"),
        MNC("mnc"),
        K("k", "ki", "key", "seckey", "fullkey", "permanentkey", "permanentkeyvalue", "encpermanentkey"),
        OPC("opc", "opcvalue", "encopckey"),
        OP("op", "opvalue"),
        OP_TYPE("optype"),
        AMF("amf", "authenticationmanagementfield"),
        SQN("sqn", "sequencenumber"),
        ALGORITHM("algo", "algorithmid"),
        METHOD("authenticationmethod"),
        ROUTING_INDICATOR("routingindicator"),
        SCHEME("protectionscheme"),
        HOME_KEY("homenetworkpublickey"),
        HOME_KEY_ID("homenetworkpublickeyid");

        @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
        private final Set<String> names;

        Field(String... names) {
            this.names = Set.of(names);
        }
    }

    /** A value as the file spells it. */
    record Cell(String name, String text, int line) {}

    private static final Pattern NOISE = Pattern.compile("[^a-z0-9]");
    private static final Map<String, Field> BY_NAME = Stream.of(Field.values())
            .flatMap(field -> field.names.stream().map(name -> Map.entry(name, field)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    final int line;
    private final Map<Field, Cell> cells = new EnumMap<>(Field.class);
    /** Open5GS and OAI's older table count the SQN in decimal; all others write it in hex. */
    boolean decimalSqn;
    /** The cores ignore an OP beside an OPc, and their samples have pairs that do not belong together. */
    boolean opcWins;
    /** Two fields that could each be the same thing, and differ. */
    @Nullable
    String conflict;

    Entry(int line) {
        this.line = line;
    }

    static String plain(String name) {
        return NOISE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Takes a field if its name is known and it is not empty. */
    void put(String name, String text, int at) {
        String plain = plain(name);
        Field field = BY_NAME.get(plain);
        if (field == null || text.isBlank()) {
            return;
        }
        Cell earlier = cells.putIfAbsent(field, new Cell(plain, text.strip(), at));
        boolean decisive = field == Field.K || field == Field.OPC || field == Field.OP || field == Field.IMSI;
        if (earlier != null
                && decisive
                && !earlier.text()
                        .replace("imsi-", "")
                        .equalsIgnoreCase(text.strip().replace("imsi-", ""))) {
            conflict = "expected one value, but " + earlier.name() + " and " + plain + " give two";
        }
    }

    /** Takes the network of an enclosing entry, if this one names none. */
    void inherit(Entry outer) {
        for (Field field : List.of(Field.MCC, Field.MNC)) {
            Cell cell = outer.cells.get(field);
            if (cell != null) {
                cells.putIfAbsent(field, cell);
            }
        }
    }

    boolean has(Field field) {
        return cells.containsKey(field);
    }

    boolean hasIdentity() {
        return has(Field.IMSI) || has(Field.MSIN);
    }

    /** Whether it has a K and an OP or OPc, since a field named {@code key} alone could be anything. */
    boolean hasSecrets() {
        return has(Field.K) && (has(Field.OP) || has(Field.OPC));
    }

    /** The field's text, or an empty string. */
    String text(Field field) {
        Cell cell = cells.get(field);
        return cell == null ? "" : cell.text();
    }

    /** The tool's name for the field, or an empty string. */
    String name(Field field) {
        Cell cell = cells.get(field);
        return cell == null ? "" : cell.name();
    }

    int line(Field field) {
        Cell cell = cells.get(field);
        return cell == null ? line : cell.line();
    }
}
