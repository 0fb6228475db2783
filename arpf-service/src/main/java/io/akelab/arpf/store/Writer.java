package io.akelab.arpf.store;

import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Supi;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The store's thread. The SQN calls and results of authentication that queued up during one commit share the next, and so its sync to disk. */
final class Writer implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Writer.class);

    private final CallQueue queue;
    private final Session session;
    private final Tables tables;

    Writer(CallQueue queue, Session session, Tables tables) {
        this.queue = queue;
        this.session = session;
        this.tables = tables;
    }

    @Override
    public void run() {
        try (session) {
            for (List<Call> batch = queue.take(Tables.MAX_KEYS);
                    !batch.isEmpty();
                    batch = queue.take(Tables.MAX_KEYS)) {
                try {
                    serve(batch);
                } catch (StoreException e) {
                    fail(batch, e);
                } catch (RuntimeException | Error e) {
                    // Even after running out of memory on a large import, callers must hear and the store go on.
                    LOG.error("The subscriber store failed unexpectedly", e);
                    session.close();
                    fail(batch, new StoreException(Kind.UNAVAILABLE, "the subscriber store failed: " + e, e));
                }
            }
        }
    }

    /** Writes keep their order. Reads go ahead of SQN calls not yet answered, so as not to split their group. */
    private void serve(List<Call> batch) {
        List<Call.Issue> group = new ArrayList<>();
        for (Call call : batch) {
            if (call instanceof Call.Issue issue) {
                group.add(issue);
            } else if (call instanceof Call.Task<?> task) {
                if (task.writes()) {
                    issueAll(group);
                    group.clear();
                }
                attempt(task::run, e -> task.result().completeExceptionally(e));
            }
        }
        issueAll(group);
    }

    private void issueAll(List<Call.Issue> group) {
        if (group.isEmpty()) {
            return;
        }
        attempt(() -> session.write(() -> issue(group)).forEach(Runnable::run), e -> {
            if (group.size() == 1) {
                fail(group, e);
            } else {
                // One damaged row spoils the shared query. Halving finds it, and serves the others.
                issueAll(group.subList(0, group.size() / 2));
                issueAll(group.subList(group.size() / 2, group.size()));
            }
        });
    }

    /** Applies the calls in order, and returns their answers, to be given only after the commit. */
    private List<Runnable> issue(List<Call.Issue> group) throws SQLException {
        Map<Supi, Account> accounts =
                tables.lock(group.stream().map(Call.Issue::supi).distinct().toList());
        List<Runnable> answers = new ArrayList<>(group.size());
        for (Call.Issue call : group) {
            try {
                Optional<Subscriber> issued = Optional.ofNullable(accounts.computeIfPresent(
                                call.supi(), (supi, account) -> call.rule().apply(account)))
                        .map(Account::subscriber);
                answers.add(() -> call.result().complete(issued));
            } catch (StoreException e) {
                answers.add(() -> call.result().completeExceptionally(e));
            }
        }
        tables.updateStates(accounts.values());
        return answers;
    }

    /**
     * Runs part of a batch. A database that is out of reach fails the rest of the batch, where each call would otherwise
     * wait out a timeout in turn. Any other failure is this part's own.
     */
    private void attempt(Runnable part, Consumer<StoreException> onFailure) {
        session.connect();
        try {
            part.run();
        } catch (StoreException e) {
            if (e.kind() == Kind.UNAVAILABLE) {
                throw e;
            }
            onFailure.accept(e);
        }
    }

    /** Calls that have been answered are not affected. */
    private static void fail(List<? extends Call> calls, StoreException failure) {
        calls.forEach(call -> call.result().completeExceptionally(failure));
    }
}
