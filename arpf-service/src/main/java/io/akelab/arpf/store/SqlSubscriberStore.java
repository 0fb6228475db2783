package io.akelab.arpf.store;

import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A store in a database. Callers queue their calls, and one thread does all the database work. */
final class SqlSubscriberStore implements SubscriberStore {
    private final CallQueue queue;
    private final Session session;
    private final Tables tables;
    private final Thread writer;

    private SqlSubscriberStore(Database database, int queueCapacity) {
        queue = new CallQueue(queueCapacity);
        session = new Session(database);
        tables = new Tables(database, session);
        writer = new Thread(new Writer(queue, session, tables), "subscriber-store");
        writer.setDaemon(true);
    }

    static SubscriberStore open(Database database, int queueCapacity) {
        SqlSubscriberStore store = new SqlSubscriberStore(database, queueCapacity);
        store.session.connect();
        store.writer.start();
        return store;
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> find(Supi supi) {
        return read(() -> tables.find(supi));
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> findByName(String name) {
        return read(() -> named(name));
    }

    private Optional<Subscriber> named(String name) throws SQLException {
        // No name holds NUL, and PostgreSQL refuses even to look for one that does.
        return name.indexOf(0) >= 0
                ? Optional.empty()
                : Optional.ofNullable(tables.named(List.of(name)).get(name)).map(Account::subscriber);
    }

    @Override
    public CompletableFuture<List<Subscriber>> list(String afterName, int limit) {
        Paging.checkLimit(limit);
        // For the same reason the next character up stands in for NUL; it is in no name either.
        return read(() -> tables.page(afterName.replace('\0', '\1'), limit));
    }

    @Override
    public CompletableFuture<Long> count() {
        return read(tables::count);
    }

    @Override
    public CompletableFuture<Integer> add(List<Subscriber> subscribers, boolean replace) {
        return add(subscribers, replace, true);
    }

    @Override
    public CompletableFuture<Integer> addUnlessDeleted(List<Subscriber> subscribers, boolean replace) {
        return add(subscribers, replace, false);
    }

    private CompletableFuture<Integer> add(List<Subscriber> subscribers, boolean replace, boolean evenDeleted) {
        List<Subscriber> copy = new ArrayList<>(subscribers);
        return submit(true, () -> {
            Admission.checkDistinct(copy);
            // Sorted, so that chunk after chunk takes its row locks in the order that every transaction does.
            copy.sort(Comparator.comparing(subscriber -> subscriber.supi().imsi()));
            return session.writeExclusively(() -> store(copy, replace, evenDeleted));
        });
    }

    private int store(List<Subscriber> subscribers, boolean replace, boolean evenDeleted) throws SQLException {
        List<Account> added = new ArrayList<>();
        List<Account> changed = new ArrayList<>();
        for (int from = 0; from < subscribers.size(); from += Tables.MAX_KEYS) {
            List<Subscriber> chunk = subscribers.subList(from, Math.min(from + Tables.MAX_KEYS, subscribers.size()));
            List<Supi> supis = chunk.stream().map(Subscriber::supi).toList();
            Map<Supi, Account> bySupi = tables.lock(supis);
            Map<Supi, Account.Counter> deleted = tables.deleted(supis);
            Map<String, Account> byName =
                    tables.named(chunk.stream().map(Subscriber::name).toList());
            for (Subscriber subscriber : chunk) {
                Account.Counter counter = deleted.get(subscriber.supi());
                if (counter != null) {
                    if (!evenDeleted) {
                        continue;
                    }
                    tables.forgetDeletion(subscriber.supi());
                }
                Account before = bySupi.get(subscriber.supi());
                Account after = Admission.admit(subscriber, before, byName.get(subscriber.name()), counter, replace);
                if (before == null) {
                    added.add(after);
                } else if (!after.equals(before)) {
                    changed.add(after);
                }
            }
        }
        tables.update(changed);
        tables.insert(added);
        return added.size();
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> delete(String name) {
        return submit(
                true,
                () -> session.writeExclusively(() -> {
                    Optional<Supi> supi = named(name).map(Subscriber::supi);
                    if (supi.isEmpty()) {
                        return Optional.empty();
                    }
                    // Another replica may have issued an SQN since the look-up, so the counter is read again under its
                    // lock.
                    Account account = Objects.requireNonNull(
                            tables.lock(List.of(supi.get())).get(supi.get()));
                    tables.delete(account);
                    return Optional.of(account.subscriber());
                }));
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> recordAuthentication(
            Supi supi, boolean success, AuthenticationStatus.Attempt attempt) {
        return issue(supi, account -> account.authenticated(success, attempt));
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> nextSqn(Supi supi) {
        return issue(supi, Account::next);
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> resynchronise(Supi supi, long sqnMs) {
        Sqn.check(sqnMs);
        return issue(supi, account -> account.resynchronised(sqnMs));
    }

    @Override
    public CompletableFuture<String> setting(String key, String valueIfAbsent) {
        return submit(true, () -> session.write(() -> tables.setting(key, valueIfAbsent)));
    }

    @Override
    public void close() {
        queue.close();
        // A callback that closes the store runs on the writer, which cannot wait for itself.
        if (!Thread.currentThread().equals(writer)) {
            try {
                writer.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private CompletableFuture<Optional<Subscriber>> issue(Supi supi, UnaryOperator<Account> rule) {
        Call.Issue call = new Call.Issue(supi, rule, new CompletableFuture<>());
        queue.submit(call);
        return call.result();
    }

    private <T> CompletableFuture<T> read(Session.Work<T> work) {
        return submit(false, () -> session.read(work));
    }

    private <T> CompletableFuture<T> submit(boolean writes, Supplier<T> work) {
        Call.Task<T> call = new Call.Task<>(writes, work, new CompletableFuture<>());
        queue.submit(call);
        return call.result();
    }
}
