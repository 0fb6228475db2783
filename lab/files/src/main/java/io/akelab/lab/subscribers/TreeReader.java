package io.akelab.lab.subscribers;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.subscribers.Entry.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds subscribers at any depth of a YAML or JSON document: gnbsim's profiles, free5GC's documents, plain lists and Helm
 * values. A subscriber is a mapping with an IMSI, a K and an OP or OPc.
 */
final class TreeReader {
    /** Mappings that only group some of a subscriber's fields. */
    private static final Set<String> GROUPS = Set.of(
            "security",
            "authenticationsubscription",
            "authenticationsubsdata",
            "permanentkey",
            "milenage",
            "op",
            "opc",
            "sequencenumber",
            "authparam",
            "hplmn",
            "plmnid",
            "plmn",
            "usim",
            "sim",
            "auth",
            "authentication",
            "credentials");

    private static final Pattern VARIABLE = Pattern.compile("(\\w+)=(.*)");
    /** A command that adds an Open5GS subscriber, as charts list them. An address may come before the keys. */
    private static final Pattern DBCTL = Pattern.compile(
            "(?m)^[^#\\n]*?open5gs-dbctl +(?:--\\S+ +)?add\\w* +(\\S+) +(?:[0-9]+\\.[0-9.]+ +)?(\\S+) +(\\S+)");

    private static final int DEEPEST_TEXT = 2;

    private final Rows rows;
    private final Entries entries;
    private final Set<String> formats = new LinkedHashSet<>();
    private @Nullable Entry incomplete;
    private int textDepth;

    private TreeReader(Rows rows) {
        this.rows = rows;
        this.entries = new Entries(rows);
    }

    /** {@code syntax} is YAML or JSON. */
    static SubscriberFile read(Tree root, String syntax, Rows rows) {
        TreeReader reader = new TreeReader(rows);
        reader.visit(root, new Entry(1));
        if (reader.formats.isEmpty()) {
            throw reader.incomplete != null
                    ? reader.lacking(reader.incomplete)
                    : rows.unknownLayout("this " + syntax + " has no entry with an IMSI, a K and an OP or OPc");
        }
        String format = reader.formats.iterator().next();
        return rows.finish(reader.formats.size() == 1 && !format.isEmpty() ? format : syntax + " list");
    }

    /** Returns the node's entry if it is a subscriber or a part of one. */
    private @Nullable Entry visit(Tree node, Entry outer) {
        if (!node.text().isEmpty()) {
            visitText(node, outer);
            return null;
        }
        Entry entry = new Entry(node.line());
        collect(node, entry);
        entry.inherit(outer);
        if (entry.hasIdentity() && entry.hasSecrets()) {
            entries.add(entry);
            formats.add(format(entry));
            return entry;
        }
        List<Entry> children = Stream.concat(node.fields().values().stream(), node.items().stream())
                .map(child -> visit(child, entry))
                .filter(Objects::nonNull)
                .toList();
        requireAlike(children);
        if (entry.hasSecrets()
                || (entry.hasIdentity() && (entry.has(Field.K) || entry.has(Field.OP) || entry.has(Field.OPC)))) {
            incomplete = incomplete == null ? entry : incomplete;
            return entry;
        }
        return entry.hasIdentity() ? entry : null;
    }

    /** Beside whole subscribers, one that lacks a part must not be passed over in silence. */
    private void requireAlike(List<Entry> siblings) {
        if (siblings.stream().noneMatch(each -> each.hasIdentity() && each.hasSecrets())) {
            return;
        }
        for (Entry each : siblings) {
            if (each.hasIdentity() && !each.has(Field.K) && !each.has(Field.OP) && !each.has(Field.OPC)) {
                rows.note("entries that have an IMSI but no keys were left out");
            } else if (!each.hasIdentity()) {
                rows.note("entries that have keys but no IMSI were left out");
            } else if (!each.hasSecrets()) {
                throw lacking(each);
            }
        }
    }

    private static void collect(Tree node, Entry entry) {
        node.fields().forEach((name, value) -> {
            String plain = Entry.plain(name);
            entry.put(name, value.text(), value.line());
            if (GROUPS.contains(plain)) {
                entry.decimalSqn |= plain.equals("security");
                entry.opcWins |= plain.equals("security") || plain.equals("milenage");
                collect(value, entry);
            }
        });
        // A container's environment is a list of NAME=value, or of mappings with a name and a value.
        for (Tree item : node.items()) {
            Matcher variable = VARIABLE.matcher(item.text());
            Tree name = item.fields().get("name");
            Tree value = item.fields().get("value");
            if (variable.matches()) {
                entry.put(variable.group(1), variable.group(2), item.line());
            } else if (name != null && value != null) {
                entry.put(name.text(), value.text(), value.line());
            }
        }
    }

    /** Helm values hold whole files and shell commands as text. */
    private void visitText(Tree node, Entry outer) {
        String text = node.text();
        boolean block = text.contains("\n");
        Matcher command = DBCTL.matcher(text.contains("open5gs-dbctl") ? text : "");
        while (command.find()) {
            int line = node.line()
                    + (block ? (int) text.substring(0, command.end()).lines().count() : 0);
            Entry entry = new Entry(line);
            List<String> names = List.of("imsi", "k", "opc");
            names.forEach(name ->
                    entry.put(name, command.group(1 + names.indexOf(name)).replaceAll("[\"';]", ""), line));
            entries.add(entry);
            formats.add("Open5GS commands");
        }
        if (block && textDepth < DEEPEST_TEXT && InputException.holdsKey(text)) {
            if (ConfReader.recognises(text)) {
                formats.add(ConfReader.read(text, node.line(), rows, entries));
            } else if (SubscriberFile.looksLikeYaml(text)) {
                textDepth++;
                visit(Tree.of(embedded(node), node.line()), outer);
                textDepth--;
            }
        }
    }

    private YamlValue embedded(Tree node) {
        try {
            return YamlValue.parse(rows.file(), node.text());
        } catch (InputException e) {
            throw rows.error(
                    node.line(),
                    "this block of text holds keys, but is not valid YAML; if it is a template, render it first");
        }
    }

    private InputException lacking(Entry entry) {
        String part = !entry.hasIdentity() ? "an imsi or supi" : !entry.has(Field.K) ? "a k or key" : "an opc or op";
        return rows.error(entry.line, "expected " + part + " beside this subscriber's other fields");
    }

    /** The tool whose names the entry has, or empty. */
    private static String format(Entry entry) {
        if (entry.name(Field.IMSI).equals("startimsi")) {
            return "gnbsim";
        }
        return entry.name(Field.K).contains("permanentkey") ? "free5GC" : "";
    }
}
