package io.akelab.arpf.store;

import io.akelab.arpf.store.StoreException.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Brings a database to this build's schema. Flyway is slow to load, so it runs only when there is work for it. */
final class Schema {
    /** The number of the last migration in each engine's folder. */
    static final int VERSION = 3;

    private static final String HISTORY = "flyway_schema_history";
    private static final int ATTEMPTS = 3;

    private Schema() {}

    static void ensureCurrent(Database database, Connection connection) throws SQLException {
        for (int attempt = 1; version(database, connection) < VERSION; attempt++) {
            try {
                Migrations.apply(database);
                return;
            } catch (StoreException e) {
                // Processes that open one new store together can collide; one of them still gets through.
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    /** The version in place, 0 for an empty database. Refuses one that is newer, or that is something else's. */
    private static int version(Database database, Connection connection) throws SQLException {
        List<String> tables = column(connection, database.tablesQuery());
        List<String> versions = tables.contains(HISTORY)
                ? column(connection, "SELECT version FROM " + HISTORY + " WHERE success AND version IS NOT NULL")
                : List.of();
        boolean ours = versions.isEmpty()
                ? tables.isEmpty() || tables.contains(HISTORY)
                : column(connection, database.tablesQuery()).contains("subscriber");
        if (!ours || !versions.stream().allMatch(version -> version.matches("\\d{1,9}"))) {
            throw new StoreException(
                    Kind.UNUSABLE, "cannot use " + database + ": it holds another application's tables");
        }
        int version = versions.stream().mapToInt(Integer::parseInt).max().orElse(0);
        if (version > VERSION) {
            throw new StoreException(
                    Kind.UNUSABLE,
                    "cannot use " + database + ": a newer AKE Lab wrote it (schema version " + version
                            + "; this one knows up to " + VERSION + ")");
        }
        return version;
    }

    private static List<String> column(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
