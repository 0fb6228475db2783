package io.akelab.lab.text;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.StepResult;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Which key came from which, as a tree, built from the derivations that the nodes reported. */
public final class Lineage {
    /** Matches the ciphering and integrity keys, which are left out to keep the tree short. */
    private static final Pattern LEAF = Pattern.compile(".*_(enc|int)");

    private static final int FINGERPRINT_DIGITS = 8;

    private record Entry(KeyDerivation derivation, String use, Set<String> derivers) {}

    private final Map<String, Entry> keys = new LinkedHashMap<>();

    /** Adds the derivations in a step's trace. */
    public void add(StepResult result) {
        String use = result.getCell() + " after " + (result.getKind().isEmpty() ? result.getStep() : result.getKind());
        // The key in use is the one from which the step's last RRC key came.
        String current = result.getTraceList().stream()
                .map(Event::getDerivation)
                .filter(derivation -> derivation.getKey().equals("k_rrc_int"))
                .reduce((earlier, later) -> later)
                .map(KeyDerivation::getParentFingerprint)
                .orElse("");
        for (Event event : result.getTraceList()) {
            KeyDerivation derivation = event.getDerivation();
            if (event.hasDerivation() && !LEAF.matcher(derivation.getKey()).matches()) {
                keys.computeIfAbsent(
                                derivation.getFingerprint(),
                                print -> new Entry(derivation, print.equals(current) ? use : "", new TreeSet<>()))
                        .derivers()
                        .add(EventText.party(event.getNode()));
            }
        }
    }

    public void print(PrintWriter out, boolean showKeys) {
        Table table = new Table("key", showKeys ? "value" : "fingerprint", "derived by", "used in");
        for (Entry entry : keys.values()) {
            if (!keys.containsKey(entry.derivation().getParentFingerprint())) {
                add(table, entry, "", "", showKeys);
            }
        }
        table.print(out, "  ");
    }

    private void add(Table table, Entry entry, String branch, String below, boolean showKeys) {
        KeyDerivation derivation = entry.derivation();
        String shown =
                showKeys ? derivation.getValue() : derivation.getFingerprint().substring(0, FINGERPRINT_DIGITS);
        table.row(branch + derivation.getKey(), shown, String.join(", ", entry.derivers()), entry.use());
        List<Entry> children = keys.values().stream()
                .filter(child -> child.derivation().getParentFingerprint().equals(derivation.getFingerprint()))
                .toList();
        for (int i = 0; i < children.size(); i++) {
            boolean last = i == children.size() - 1;
            add(table, children.get(i), below + (last ? "`- " : "|- "), below + (last ? "   " : "|  "), showKeys);
        }
    }
}
