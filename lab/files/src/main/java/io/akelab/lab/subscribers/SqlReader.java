package io.akelab.lab.subscribers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the tables {@code AuthenticationSubscription} and {@code users} of an SQL dump of OAI's core. It runs no SQL. */
final class SqlReader {
    private static final Pattern STATEMENT =
            Pattern.compile("(?im)^\\h*+(?:(?:INSERT|REPLACE)\\s++(?:IGNORE\\s++)?INTO|CREATE\\s++TABLE)\\s");
    private static final Set<String> TABLES = Set.of("authenticationsubscription", "users");
    private static final List<String> CONSTRAINTS =
            List.of("PRIMARY", "KEY", "UNIQUE", "CONSTRAINT", "INDEX", "FOREIGN");
    /** The newer table has the SQN inside a JSON value. */
    private static final Pattern SQN = Pattern.compile("\"sqn\"\\s*:\\s*\"([^\"]*)\"");

    private final SqlTokens sql;
    private final Rows rows;
    private final Entries entries;
    private final Map<String, List<String>> columns = new HashMap<>();
    private boolean found;

    private SqlReader(String text, Rows rows) {
        this.sql = new SqlTokens(text, rows);
        this.rows = rows;
        this.entries = new Entries(rows);
    }

    static boolean recognises(String text) {
        return STATEMENT.matcher(text).find();
    }

    static SubscriberFile read(String text, Rows rows) {
        SqlReader reader = new SqlReader(text, rows);
        reader.readAll();
        if (!reader.found) {
            throw rows.unknownLayout("this SQL has no rows for OAI's table AuthenticationSubscription or users");
        }
        return rows.finish("OAI SQL");
    }

    private void readAll() {
        while (!sql.atEnd()) {
            if (sql.accept("CREATE") && sql.accept("TABLE")) {
                readDefinition();
            } else if (sql.accept("INSERT") || sql.accept("REPLACE")) {
                sql.accept("IGNORE");
                sql.accept("INTO");
                readInsert();
            } else if ((sql.accept("UPDATE") || (sql.accept("DELETE") && sql.accept("FROM")))) {
                if (TABLES.contains(table())) {
                    rows.note("the dump's UPDATE and DELETE statements were not applied");
                }
            } else {
                sql.take();
            }
        }
    }

    private void readDefinition() {
        List.of("IF", "NOT", "EXISTS").forEach(sql::accept);
        String table = table();
        List<String> names = new ArrayList<>();
        for (boolean more = sql.accept("("); more; more = sql.accept(",")) {
            if (CONSTRAINTS.stream().noneMatch(sql::is)) {
                names.add(sql.take());
            }
            value();
        }
        columns.put(table, names);
    }

    private void readInsert() {
        int line = sql.line();
        String table = table();
        if (!TABLES.contains(table)) {
            return;
        }
        List<String> names = sql.is("(") ? tuple() : columns.get(table);
        if (names == null) {
            throw rows.error(
                    line,
                    "cannot tell what these values are; name the columns, or keep the dump's CREATE TABLE above them");
        }
        if (!sql.accept("VALUES") && !sql.accept("VALUE")) {
            throw rows.error(sql.line(), "expected VALUES");
        }
        do {
            readRow(table, names);
        } while (sql.accept(","));
    }

    private void readRow(String table, List<String> names) {
        Entry entry = new Entry(sql.line());
        List<String> values = tuple();
        if (values.size() != names.size()) {
            throw rows.error(entry.line, "expected " + names.size() + " values, found " + values.size());
        }
        boolean hasUeId = names.stream().anyMatch("ueid"::equalsIgnoreCase);
        for (int i = 0; i < names.size(); i++) {
            Matcher sqn = SQN.matcher(values.get(i));
            // The core looks a subscriber up by ueid, and the dumps' supi column does not always agree with it.
            if (!(hasUeId && names.get(i).equalsIgnoreCase("supi"))) {
                entry.put(names.get(i), sqn.find() ? sqn.group(1) : values.get(i), entry.line);
            }
        }
        if (entry.hasIdentity()) {
            entry.decimalSqn = table.equals("users");
            entries.add(entry);
            found = true;
        }
        rows.progress(sql.progress());
    }

    /** A table's name without its database's, in lower case. */
    private String table() {
        String name = sql.take();
        return (sql.accept(".") ? sql.take() : name).toLowerCase(Locale.ROOT);
    }

    private List<String> tuple() {
        int line = sql.line();
        List<String> values = new ArrayList<>();
        for (boolean more = sql.accept("("); more; more = sql.accept(",")) {
            values.add(value());
        }
        if (!sql.accept(")")) {
            throw rows.error(line, "expected values in brackets; the dump may be cut short");
        }
        return values;
    }

    /** The last word or string before the next comma, which is the digits of X'…' or UNHEX('…') too. NULL is empty. */
    private String value() {
        String value = "";
        int depth = 0;
        while (!sql.atEnd() && (depth > 0 || !(sql.is(",") || sql.is(")")))) {
            if (sql.accept("(")) {
                depth++;
            } else if (sql.accept(")")) {
                depth--;
            } else {
                value = sql.accept("NULL") ? "" : sql.take();
            }
        }
        return value;
    }
}
