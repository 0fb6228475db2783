package io.akelab.arpf.store;

import io.akelab.arpf.store.AuthenticationStatus.Attempt;
import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Key;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The SQL of the store, the same for every engine. */
final class Tables {
    /** The most keys that one lookup takes. */
    static final int MAX_KEYS = 1024;

    /** What authentication changes comes first, then the subscription, then the key. */
    private static final String STATE =
            "sqn, run_start, spent_seqs, success_time, success_network, failure_time, failure_network";

    private static final String DETAILS = STATE + ", name, k, opc, amf, scheme, plan, routing_indicator, auth_method";
    private static final String COLUMNS = DETAILS + ", imsi";
    private static final String SELECT = "SELECT " + COLUMNS + " FROM subscriber WHERE ";
    private static final String INSERT =
            "INSERT INTO subscriber (" + COLUMNS + ") VALUES (" + COLUMNS.replaceAll("\\w+", "?") + ")";
    private static final String UPDATE_STATE = updating(STATE);
    private static final String UPDATE = updating(DETAILS);
    private static final String DELETED = "sqn, run_start, spent_seqs, imsi";

    private interface Binder {
        void bind(PreparedStatement statement, Account account) throws SQLException;
    }

    private final Database database;
    private final Session session;

    Tables(Database database, Session session) {
        this.database = database;
        this.session = session;
    }

    Optional<Subscriber> find(Supi supi) throws SQLException {
        return lookUp("imsi", List.of(supi.imsi()), "").stream().findAny().map(Account::subscriber);
    }

    Map<String, Account> named(List<String> names) throws SQLException {
        Map<String, Account> accounts = new HashMap<>();
        lookUp("name", names, "")
                .forEach(account -> accounts.put(account.subscriber().name(), account));
        return accounts;
    }

    /** Reads and locks accounts. Every transaction locks in the order of IMSIs, so no two can deadlock. */
    Map<Supi, Account> lock(List<Supi> supis) throws SQLException {
        Map<Supi, Account> accounts = new HashMap<>();
        lookUp("imsi", supis.stream().map(Supi::imsi).toList(), " ORDER BY imsi" + database.lockRows())
                .forEach(account -> accounts.put(account.subscriber().supi(), account));
        return accounts;
    }

    List<Subscriber> page(String afterName, int limit) throws SQLException {
        PreparedStatement statement = session.prepare(SELECT + "name > ? ORDER BY name LIMIT ?");
        statement.setString(1, afterName);
        statement.setInt(2, limit);
        return accounts(statement).stream().map(Account::subscriber).toList();
    }

    long count() throws SQLException {
        try (ResultSet row = session.prepare("SELECT count(*) FROM subscriber").executeQuery()) {
            row.next();
            return row.getLong(1);
        }
    }

    void insert(Collection<Account> accounts) throws SQLException {
        writeAll(INSERT, accounts, Tables::bindAll);
    }

    void update(Collection<Account> accounts) throws SQLException {
        writeAll(UPDATE, accounts, Tables::bindAll);
    }

    void updateStates(Collection<Account> accounts) throws SQLException {
        writeAll(UPDATE_STATE, accounts, (statement, account) -> {
            bindState(statement, account);
            statement.setString(8, account.subscriber().supi().imsi());
        });
    }

    /** Removes a subscriber's row, and keeps its counter. */
    void delete(Account account) throws SQLException {
        Supi supi = account.subscriber().supi();
        PreparedStatement keep =
                session.prepare("INSERT INTO deleted_subscriber (" + DELETED + ") VALUES (?, ?, ?, ?)");
        bindCounter(keep, account);
        keep.setString(4, supi.imsi());
        keep.executeUpdate();
        deleteFrom("subscriber", supi);
    }

    /** The counters of those of these SUPIs that have been deleted. */
    Map<Supi, Account.Counter> deleted(List<Supi> supis) throws SQLException {
        Map<Supi, Account.Counter> counters = new HashMap<>();
        try (ResultSet rows = among(
                        "SELECT " + DELETED + " FROM deleted_subscriber WHERE imsi",
                        supis.stream().map(Supi::imsi).toList(),
                        "")
                .executeQuery()) {
            while (rows.next()) {
                String imsi = rows.getString(4);
                try {
                    counters.put(
                            new Supi(imsi),
                            new Account.Counter(rows.getLong(1), rows.getLong(2), SpentSeqs.decode(rows.getString(3))));
                } catch (IllegalArgumentException e) {
                    throw damaged(imsi, e);
                }
            }
        }
        return counters;
    }

    void forgetDeletion(Supi supi) throws SQLException {
        deleteFrom("deleted_subscriber", supi);
    }

    private void deleteFrom(String table, Supi supi) throws SQLException {
        PreparedStatement statement = session.prepare("DELETE FROM " + table + " WHERE imsi = ?");
        statement.setString(1, supi.imsi());
        statement.executeUpdate();
    }

    String setting(String name, String valueIfAbsent) throws SQLException {
        PreparedStatement insert =
                session.prepare("INSERT INTO setting (name, value) VALUES (?, ?) ON CONFLICT DO NOTHING");
        insert.setString(1, name);
        insert.setString(2, valueIfAbsent);
        insert.executeUpdate();
        PreparedStatement select = session.prepare("SELECT value FROM setting WHERE name = ?");
        select.setString(1, name);
        try (ResultSet row = select.executeQuery()) {
            row.next();
            return row.getString(1);
        }
    }

    private List<Account> lookUp(String column, List<String> keys, String suffix) throws SQLException {
        return accounts(among(SELECT + column, keys, suffix));
    }

    private PreparedStatement among(String query, List<String> keys, String suffix) throws SQLException {
        // The list is padded to a power of two with its last key, so that a few prepared statements serve every size.
        int size = Integer.highestOneBit(2 * keys.size() - 1);
        PreparedStatement statement = session.prepare(query + " IN (?" + ",?".repeat(size - 1) + ")" + suffix);
        for (int i = 0; i < size; i++) {
            statement.setString(i + 1, keys.get(Math.min(i, keys.size() - 1)));
        }
        return statement;
    }

    private List<Account> accounts(PreparedStatement query) throws SQLException {
        try (ResultSet rows = query.executeQuery()) {
            List<Account> accounts = new ArrayList<>();
            while (rows.next()) {
                accounts.add(account(rows));
            }
            return accounts;
        }
    }

    private Account account(ResultSet row) throws SQLException {
        String imsi = row.getString(16);
        try {
            SuciScheme scheme = SuciScheme.ofId(row.getInt(12))
                    .orElseThrow(() -> new IllegalArgumentException("its SUCI scheme is unknown"));
            Subscriber subscriber = new Subscriber(
                    row.getString(8),
                    new Supi(imsi),
                    Key.of(row.getBytes(9)),
                    Key.of(row.getBytes(10)),
                    row.getInt(11),
                    row.getLong(1),
                    scheme,
                    row.getString(13),
                    row.getString(14),
                    new AuthenticationStatus(
                            new Attempt(row.getLong(4), row.getString(5)),
                            new Attempt(row.getLong(6), row.getString(7))),
                    usesEap(row.getInt(15)));
            return new Account(subscriber, row.getLong(2), SpentSeqs.decode(row.getString(3)));
        } catch (IllegalArgumentException e) {
            throw damaged(imsi, e);
        }
    }

    private static boolean usesEap(int method) {
        if (method != 0 && method != 1) {
            throw new IllegalArgumentException("its authentication method is unknown");
        }
        return method == 1;
    }

    private StoreException damaged(String imsi, IllegalArgumentException fault) {
        return new StoreException(
                Kind.UNUSABLE,
                "the row of imsi-" + imsi + " in " + database + " is damaged: " + fault.getMessage(),
                fault);
    }

    private static String updating(String columns) {
        return "UPDATE subscriber SET " + columns.replace(",", " = ?,") + " = ? WHERE imsi = ?";
    }

    private void writeAll(String sql, Collection<Account> accounts, Binder binder) throws SQLException {
        PreparedStatement statement = session.prepare(sql);
        statement.clearBatch();
        int left = accounts.size();
        for (Account account : accounts) {
            binder.bind(statement, account);
            statement.addBatch();
            if (--left % MAX_KEYS == 0) {
                statement.executeBatch();
            }
        }
    }

    private static void bindCounter(PreparedStatement statement, Account account) throws SQLException {
        statement.setLong(1, account.subscriber().sqn());
        statement.setLong(2, account.runStart());
        statement.setString(3, account.spent().encode());
    }

    private static void bindState(PreparedStatement statement, Account account) throws SQLException {
        AuthenticationStatus status = account.subscriber().status();
        bindCounter(statement, account);
        statement.setLong(4, status.lastSuccess().unixNanos());
        statement.setString(5, status.lastSuccess().servingNetwork());
        statement.setLong(6, status.lastFailure().unixNanos());
        statement.setString(7, status.lastFailure().servingNetwork());
    }

    private static void bindAll(PreparedStatement statement, Account account) throws SQLException {
        Subscriber subscriber = account.subscriber();
        bindState(statement, account);
        statement.setString(8, subscriber.name());
        statement.setBytes(9, subscriber.k().bytes());
        statement.setBytes(10, subscriber.opc().bytes());
        statement.setInt(11, subscriber.amf());
        statement.setInt(12, subscriber.scheme().id());
        statement.setString(13, subscriber.plan());
        statement.setString(14, subscriber.routingIndicator());
        statement.setInt(15, subscriber.eapAkaPrime() ? 1 : 0);
        statement.setString(16, subscriber.supi().imsi());
    }
}
