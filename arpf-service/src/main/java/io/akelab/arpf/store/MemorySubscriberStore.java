package io.akelab.arpf.store;

import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A store with no thread and no file, for seeded simulations. Every future is complete when it is returned. */
public final class MemorySubscriberStore implements SubscriberStore {
    private final Map<Supi, Account> bySupi = new HashMap<>();
    private final NavigableMap<String, Supi> byName = new TreeMap<>(MemorySubscriberStore::compareCodePoints);
    private final Map<Supi, Account.Counter> deleted = new HashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private boolean closed;

    public MemorySubscriberStore() {}

    @Override
    public CompletableFuture<Optional<Subscriber>> find(Supi supi) {
        return call(() -> Optional.ofNullable(bySupi.get(supi)).map(Account::subscriber));
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> findByName(String name) {
        return call(() -> Optional.ofNullable(named(name)).map(Account::subscriber));
    }

    @Override
    public CompletableFuture<List<Subscriber>> list(String afterName, int limit) {
        Paging.checkLimit(limit);
        return call(() -> {
            List<Subscriber> page = new ArrayList<>();
            for (Supi supi : byName.tailMap(afterName, false).values()) {
                if (page.size() == limit) {
                    break;
                }
                page.add(Objects.requireNonNull(bySupi.get(supi)).subscriber());
            }
            return List.copyOf(page);
        });
    }

    @Override
    public CompletableFuture<Long> count() {
        return call(() -> (long) bySupi.size());
    }

    @Override
    public CompletableFuture<Integer> add(List<Subscriber> subscribers, boolean replace) {
        return call(() -> {
            Admission.checkDistinct(subscribers);
            List<Account> admitted = subscribers.stream()
                    .map(each -> Admission.admit(
                            each, bySupi.get(each.supi()), named(each.name()), deleted.get(each.supi()), replace))
                    .toList();
            int before = bySupi.size();
            for (Account account : admitted) {
                Subscriber subscriber = account.subscriber();
                Account replaced = bySupi.put(subscriber.supi(), account);
                if (replaced != null) {
                    byName.remove(replaced.subscriber().name());
                }
                byName.put(subscriber.name(), subscriber.supi());
                deleted.remove(subscriber.supi());
            }
            return bySupi.size() - before;
        });
    }

    @Override
    public synchronized CompletableFuture<Integer> addUnlessDeleted(List<Subscriber> subscribers, boolean replace) {
        return add(
                subscribers.stream()
                        .filter(each -> !deleted.containsKey(each.supi()))
                        .toList(),
                replace);
    }

    @Override
    public CompletableFuture<Optional<Subscriber>> delete(String name) {
        return call(() -> {
            Account account = named(name);
            if (account == null) {
                return Optional.empty();
            }
            byName.remove(name);
            bySupi.remove(account.subscriber().supi());
            deleted.put(account.subscriber().supi(), account.counter());
            return Optional.of(account.subscriber());
        });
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
        return call(() -> settings.computeIfAbsent(key, absent -> valueIfAbsent));
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    private CompletableFuture<Optional<Subscriber>> issue(Supi supi, UnaryOperator<Account> rule) {
        return call(() -> Optional.ofNullable(bySupi.computeIfPresent(supi, (same, account) -> rule.apply(account)))
                .map(Account::subscriber));
    }

    private @Nullable Account named(String name) {
        Supi supi = byName.get(name);
        return supi == null ? null : bySupi.get(supi);
    }

    private synchronized <T> CompletableFuture<T> call(Supplier<T> work) {
        try {
            return closed
                    ? CompletableFuture.failedFuture(StoreException.closed())
                    : CompletableFuture.completedFuture(work.get());
        } catch (StoreException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** The order in which the databases compare UTF-8; {@link String#compareTo} differs above U+FFFF. */
    private static int compareCodePoints(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
