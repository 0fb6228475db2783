package io.akelab.lab.subscribers;

import io.akelab.crypto.Aka;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Sqn;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.SubscriberSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects what a format's reader finds, and makes the checks that every format needs. No message repeats a cell. */
final class Rows {
    static final int MOST = 1_000_000;

    private static final int FULL_IMSI = 15;
    private static final int LONGEST_NAME = 64;
    private static final Pattern PREFIX = Pattern.compile("(?i)imsi[-:]?");
    private static final Pattern GROUPING = Pattern.compile("[\\h-]");
    private static final Pattern DIGITS = Pattern.compile("[0-9]{7,15}");
    private static final Pattern SCIENTIFIC = Pattern.compile("[0-9]([.,][0-9]+[eE]\\+?|[eE]\\+)[0-9]+");
    private static final Pattern FORMATTED = Pattern.compile("[0-9][0-9.,']*[.,'][0-9]+");
    private static final Pattern HEX_NOISE = Pattern.compile("0[xX]|[\\h:-]");
    private static final Pattern NOT_IN_NAME = Pattern.compile("[^A-Za-z0-9._-]+");
    private static final Pattern NAME_ENDS = Pattern.compile("^[._-]+|(?<!-)-++$");
    private static final Pattern PLAN = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Pattern ROUTING_INDICATOR = Pattern.compile("[0-9]{0,4}");
    private static final String AS_TEXT = "; format the column as text, and fill it again from the original";

    private final String file;
    private final DoubleConsumer progress;
    private final boolean keepsOp;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Integer> lineOfSupi = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable PlmnSpec plmn;

    Rows(String file, DoubleConsumer progress, boolean keepsOp) {
        this.file = file;
        this.keepsOp = keepsOp;
        this.progress = progress;
    }

    String file() {
        return file;
    }

    InputException error(int line, String problem) {
        return InputException.at(file, line, problem);
    }

    InputException unknownLayout(String why) {
        return new InputException(
                file + ": unknown layout: " + why
                        + "; expected a CSV file whose header names an imsi, a ki and an opc or op column,"
                        + " a list with those fields in YAML or JSON, a lab file, or a file of Open5GS, free5GC, OAI, srsRAN, UERANSIM, PacketRusher or gnbsim");
    }

    void note(String text) {
        notes.add(text);
    }

    void plmn(String mcc, String mnc) {
        plmn = plmn != null
                ? plmn
                : PlmnSpec.newBuilder().setMcc(mcc).setMnc(mnc).build();
    }

    void progress(double done) {
        progress.accept(done);
    }

    /** Takes a subscriber as the file spells it. */
    void add(int line, SubscriberSpec.Builder spec) {
        add(line, spec, field -> line);
    }

    /** @param lines gives each field's own line */
    void add(int line, SubscriberSpec.Builder spec, ToIntFunction<String> lines) {
        if (rows.size() == MOST) {
            throw error(line, "expected at most " + MOST + " subscribers in one file");
        }
        spec.setSupi(supi(line, spec.getSupi())).setName(name(spec.getName()));
        Integer earlier = lineOfSupi.put(spec.getSupi(), line);
        if (earlier != null) {
            throw error(line, "imsi: expected each once, but line " + earlier + " has " + spec.getSupi() + " too");
        }
        Key k = Key.fromHex(hex(lines, "k", spec.getK(), 32, 32));
        spec.setK(k.hex()).setOpc(opc(lines, k, spec.getOp(), spec.getOpc()));
        spec.setOp(keepsOp && !spec.getOp().isEmpty() ? hex(lines, "op", spec.getOp(), 32, 32) : "");
        if (!spec.getAmf().isEmpty()) {
            spec.setAmf(hex(lines, "amf", spec.getAmf(), 4, 4));
            if ((HexFormat.fromHexDigits(spec.getAmf()) & Aka.SEPARATION_BIT) == 0) {
                note(
                        "an AMF field has its separation bit clear, which a 5G UE must refuse; the ARPF sets it in each vector");
            }
        }
        if (!spec.getSqn().isEmpty()) {
            spec.setSqn(Sqn.hex(HexFormat.fromHexDigitsToLong(hex(lines, "sqn", spec.getSqn(), 1, 12))));
        }
        if (!spec.getPlan().isEmpty() && !PLAN.matcher(spec.getPlan()).matches()) {
            throw error(
                    line,
                    "plan: expected the name of one of the lab's plans; rename the column if it holds something else");
        }
        if (!ROUTING_INDICATOR.matcher(spec.getRoutingIndicator()).matches()) {
            throw error(lines.applyAsInt("routing_indicator"), "routing_indicator: expected one to four digits");
        }
        rows.add(new Row(file, line, spec.build()));
    }

    SubscriberFile finish(String format) {
        if (rows.isEmpty()) {
            throw new InputException(file + ": found no subscriber in this file (" + format + ")");
        }
        Map<String, Long> uses =
                rows.stream().collect(Collectors.groupingBy(row -> row.spec().getName(), Collectors.counting()));
        rows.replaceAll(row -> {
            if (row.spec().getName().isEmpty() || uses.getOrDefault(row.spec().getName(), 0L) == 1) {
                return row;
            }
            note("subscribers that share a name go by their SUPI");
            return row.with(row.spec().toBuilder().clearName());
        });
        return new SubscriberFile(format, rows, List.copyOf(notes), Optional.ofNullable(plmn));
    }

    private String supi(int line, String text) {
        refuseNumber(line, "imsi", text);
        Matcher prefix = PREFIX.matcher(text);
        boolean marked = prefix.lookingAt();
        String digits =
                GROUPING.matcher(marked ? text.substring(prefix.end()) : text).replaceAll("");
        if (!DIGITS.matcher(digits).matches()) {
            String found = digits.isEmpty()
                    ? "nothing; put # before a row that is no subscriber"
                    : digits.chars().allMatch(Character::isDigit) ? digits.length() + " digits" : "other characters";
            throw error(line, "imsi: expected 15 digits, found " + found);
        }
        // No real MCC starts with 1, but the test MCC 001 does once its zeros are gone.
        boolean plausible = digits.length() == FULL_IMSI
                || digits.startsWith("0")
                || (digits.length() == FULL_IMSI - 1 && !digits.startsWith("1"));
        if (!marked && !plausible) {
            throw error(
                    line,
                    "imsi: expected 15 digits, found " + digits.length() + ", as when a spreadsheet drops leading zeros"
                            + AS_TEXT + ", or write imsi- before an IMSI that really is short");
        }
        return "imsi-" + digits;
    }

    private String opc(ToIntFunction<String> lines, Key k, String op, String opc) {
        if (op.isEmpty()) {
            return hex(lines, "opc", opc, 32, 32);
        }
        String derived =
                Milenage.opc(k, Key.fromHex(hex(lines, "op", op, 32, 32))).hex();
        if (!opc.isEmpty() && !hex(lines, "opc", opc, 32, 32).equals(derived)) {
            throw error(
                    lines.applyAsInt("opc"),
                    "opc: expected the value that K and OP give, found another; keep only the right one of OP and OPc");
        }
        return derived;
    }

    private String hex(ToIntFunction<String> lines, String field, String text, int least, int most) {
        int line = lines.applyAsInt(field);
        refuseNumber(line, field, text);
        String digits = HEX_NOISE.matcher(text).replaceAll("");
        String expected = field + ": expected " + (least == most ? "" : "up to ") + most + " hex digits, found ";
        if (text.startsWith("-") || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw error(line, expected + "other characters");
        }
        if (digits.length() < least || digits.length() > most) {
            boolean shrunk = !digits.isEmpty()
                    && digits.length() < least
                    && digits.chars().allMatch(Character::isDigit);
            throw error(
                    line,
                    expected
                            + (digits.isEmpty() ? "nothing" : digits.length())
                            + (shrunk ? ", as when a spreadsheet drops leading zeros" + AS_TEXT : ""));
        }
        return digits.toLowerCase(Locale.ROOT);
    }

    private void refuseNumber(int line, String field, String text) {
        if (SCIENTIFIC.matcher(text).matches()) {
            throw error(
                    line,
                    field
                            + ": a spreadsheet has rounded this to scientific notation, such as 1.01E+12, and digits are lost"
                            + AS_TEXT);
        }
        if (FORMATTED.matcher(text).matches()) {
            throw error(
                    line, field + ": a spreadsheet has formatted this as a number, and digits may be lost" + AS_TEXT);
        }
    }

    /**
     * Names are typed on command lines, so "Bob's phone" becomes Bob-s-phone. One beyond ASCII is not kept, because a
     * file does not say which code page it is in.
     */
    private String name(String text) {
        boolean usable = text.length() <= LONGEST_NAME
                && text.chars().allMatch(c -> c >= ' ' && c <= '~')
                && !InputException.holdsKey(text);
        String name = NAME_ENDS
                .matcher(NOT_IN_NAME.matcher(usable ? text : "").replaceAll("-"))
                .replaceAll("");
        if (!name.equals(text)) {
            note(
                    name.isEmpty()
                            ? "subscribers whose name is not short, plain ASCII go by their SUPI"
                            : "spaces and signs in names became hyphens");
        }
        return name;
    }
}
