package io.akelab.arpf.store;

import static io.akelab.arpf.store.Fixtures.assertFails;
import static io.akelab.arpf.store.Fixtures.assertFailure;
import static io.akelab.arpf.store.Fixtures.sqn;
import static io.akelab.arpf.store.Fixtures.subscriber;
import static io.akelab.arpf.store.Fixtures.subscribers;
import static io.akelab.arpf.store.Fixtures.supi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Sqn;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a store in a database promises besides: durability, sharing between processes, and a bounded queue. */
abstract class DatabaseStoreContract extends StoreContract {
    String location;

    /** The location of a store that does not exist yet. */
    abstract String newLocation() throws Exception;

    @Override
    SubscriberStore openEmpty() throws Exception {
        location = newLocation();
        return SubscriberStore.open(location);
    }

    static void execute(String location, String sql) throws SQLException {
        try (Connection connection =
                        Database.at(location, Map.of()).dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static void assertRefused(String location, String text) {
        assertFailure(catchThrowable(() -> SubscriberStore.open(location).close()), Kind.UNUSABLE, text);
    }

    /** Keeps the store's thread in a callback until the result is completed, so that calls pile up behind it. */
    static CompletableFuture<Void> stall(SubscriberStore store) {
        CompletableFuture<Void> release = new CompletableFuture<>();
        Thread caller = Thread.currentThread();
        boolean stalled = false;
        while (!stalled) {
            CompletableFuture<Boolean> onWriter = new CompletableFuture<>();
            var unused = store.count().thenRun(() -> {
                onWriter.complete(!Thread.currentThread().equals(caller));
                if (onWriter.join()) {
                    release.join();
                }
            });
            stalled = onWriter.join();
        }
        return release;
    }

    @Test
    void everythingSurvivesReopening() {
        add(subscriber(1).withSqn(Sqn.of(1L << 40, 0)));
        store.setting("key", "kept").join();
        long high = sqn(store.nextSqn(supi(1)));
        long low = sqn(store.resynchronise(supi(1), 0));
        store.close();

        store = SubscriberStore.open(location);
        assertThat(store.setting("key", "other").join()).isEqualTo("kept");
        assertThat(store.find(supi(1)).join()).contains(subscriber(1).withSqn(low));
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(1L << 40, 0)))))
                .isEqualTo(Sqn.seq(high) + 1);
    }

    @Test
    void aKilledProcessNeverCausesAnSqnToBeIssuedTwice(@TempDir Path scratch) throws Exception {
        store.add(subscribers(SqnPrinter.SUBSCRIBERS), false).join();
        store.close();
        List<String> issued = new ArrayList<>();
        for (int lines : new int[] {1, 700, 2500}) {
            issued.addAll(runAndKill(lines, scratch));
        }
        store = SubscriberStore.open(location);
        for (int i = 0; i < SqnPrinter.SUBSCRIBERS; i++) {
            issued.add(SqnPrinter.line(store.nextSqn(supi(i)).join().orElseThrow()));
        }
        assertThat(issued).hasSizeGreaterThan(3200).doesNotHaveDuplicates();
        assertThat(issued.stream()
                        .collect(Collectors.groupingBy(line -> line.substring(0, 3)))
                        .values())
                .allSatisfy(lines -> assertThat(lines).isSorted());
    }

    private List<String> runAndKill(int afterLines, Path scratch) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        // A killed JVM cannot delete the native library that SQLite's driver unpacks, so that goes in the test's
        // folder.
        Process child = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "--enable-native-access=ALL-UNNAMED",
                        "-Djava.io.tmpdir=" + scratch,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SqnPrinter.class.getName(),
                        location)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new ArrayList<>();
        try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                lines.add(line);
                if (lines.size() == afterLines) {
                    // SIGKILL. Going through the handle leaves the pipe open, so its last lines are still read.
                    child.toHandle().destroyForcibly();
                }
            }
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(lines).hasSizeGreaterThanOrEqualTo(afterLines);
        return lines;
    }

    @Test
    void replicasThatStartTogetherAgreeAndNeverShareAnSqn() throws Exception {
        String shared = newLocation();
        int replicas = 4;
        List<Callable<List<String>>> runs = IntStream.range(0, replicas)
                .<Callable<List<String>>>mapToObj(seed -> () -> runReplica(shared, seed))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(replicas);
        List<String> issued = new ArrayList<>();
        Set<String> homeKeys = new HashSet<>();
        try {
            for (Future<List<String>> run : threads.invokeAll(runs)) {
                homeKeys.add(run.get().get(0));
                issued.addAll(run.get().subList(1, run.get().size()));
            }
        } finally {
            threads.shutdown();
        }
        assertThat(homeKeys).hasSize(1);
        assertThat(issued).hasSize(replicas * 2000).doesNotHaveDuplicates();
    }

    /** Gives the setting that the replica saw, then its SQNs. Each replica meets the rows in an order of its own. */
    private static List<String> runReplica(String location, int seed) {
        Random random = new Random(seed);
        List<Subscriber> subscribers = new ArrayList<>(subscribers(1100));
        try (SubscriberStore replica = SubscriberStore.open(location)) {
            List<String> seen = new ArrayList<>(
                    List.of(replica.setting("home-key", "from " + seed).join()));
            for (int round = 0; round < 20; round++) {
                if (round % 5 == 0) {
                    Collections.shuffle(subscribers, random);
                    replica.add(subscribers, true).join();
                }
                List<CompletableFuture<Optional<Subscriber>>> answers = random.ints(100, 0, 50)
                        .mapToObj(i -> random.nextInt(10) == 0
                                ? replica.resynchronise(supi(22 * i), Sqn.of(random.nextInt(3) * 2L * Sqn.DELTA, 0))
                                : replica.nextSqn(supi(22 * i)))
                        .toList();
                answers.forEach(answer -> seen.add(SqnPrinter.line(answer.join().orElseThrow())));
            }
            return seen;
        }
    }

    @Test
    void aFullQueueRefusesAtOnceAndThenRecovers() {
        add(subscriber(1));
        try (SubscriberStore small = SqlSubscriberStore.open(Database.at(location, Map.of()), 2)) {
            CompletableFuture<Void> release = stall(small);
            List<CompletableFuture<Optional<Subscriber>>> answers =
                    Stream.generate(() -> small.nextSqn(supi(1))).limit(3).toList();
            List<Boolean> done = answers.stream().map(CompletableFuture::isDone).toList();
            release.complete(null);
            assertThat(done).containsExactly(false, false, true);
            assertFails(answers.get(2), Kind.OVERLOADED, "2 calls");
            assertThat(Sqn.seq(sqn(answers.get(1)))).isEqualTo(3);
            assertThat(Sqn.seq(sqn(small.nextSqn(supi(1))))).isEqualTo(4);
        }
    }

    @Test
    void aDamagedRowOrAConflictFailsOnlyItsOwnCall() throws SQLException {
        store.add(subscribers(9), false).join();
        execute(location, "UPDATE subscriber SET scheme = 9 WHERE name = 'ue4'");
        CompletableFuture<Void> release = stall(store);
        CompletableFuture<Integer> conflict = store.add(subscribers(1), false);
        List<CompletableFuture<Optional<Subscriber>>> answers =
                IntStream.range(0, 9).mapToObj(i -> store.nextSqn(supi(i))).toList();
        release.complete(null);
        assertFails(conflict, Kind.CONFLICT, "ue0");
        assertFails(answers.get(4), Kind.UNUSABLE, supi(4).toString());
        IntStream.range(0, 9)
                .filter(i -> i != 4)
                .forEach(i -> assertThat(sqn(answers.get(i))).isEqualTo(0x41));
    }

    @Test
    void anSqnThatCannotBeWrittenIsNotIssued() throws SQLException {
        add(subscriber(1));
        execute(location, "ALTER TABLE subscriber RENAME COLUMN sqn TO hidden");
        assertThatThrownBy(store.nextSqn(supi(1))::join).hasCauseInstanceOf(StoreException.class);
        execute(location, "ALTER TABLE subscriber RENAME COLUMN hidden TO sqn");
        assertThat(sqn(store.nextSqn(supi(1)))).isEqualTo(0x41);
    }

    @Test
    void aStoreOfTheFirstSchemaOpensWhole() throws Exception {
        String old = newLocation();
        Database database = Database.at(old, Map.of());
        Flyway.configure()
                .loggers(Migrations.QuietLog.class.getName())
                .dataSource(database.dataSource())
                .locations("classpath:io/akelab/arpf/store/" + database.migrations())
                .target("1")
                .load()
                .migrate();
        execute(old, "INSERT INTO setting VALUES ('home_key.profile_a', 'kept')");
        try (Connection connection = database.dataSource().getConnection();
                PreparedStatement row = connection.prepareStatement(
                        "INSERT INTO subscriber VALUES (?, 'ue1', ?, ?, 32768, 1, 'basic', 32, 1, '2-9')")) {
            row.setString(1, supi(1).imsi());
            row.setBytes(2, Fixtures.K.bytes());
            row.setBytes(3, Fixtures.OPC.bytes());
            row.executeUpdate();
        }

        try (SubscriberStore upgraded = SubscriberStore.open(old)) {
            assertThat(upgraded.list("", 9).join()).containsExactly(subscriber(1));
            assertThat(upgraded.setting("home_key.profile_a", "new").join()).isEqualTo("kept");
            assertThat(Sqn.seq(sqn(upgraded.nextSqn(supi(1))))).isEqualTo(10);
            assertThat(upgraded.delete("ue1").join()).isPresent();
        }
    }

    @Test
    void aStoreOfTheSecondSchemaKeepsItsSubscribersOn5gAkaAndCanChangeThat() throws Exception {
        String old = newLocation();
        Database database = Database.at(old, Map.of());
        Flyway.configure()
                .loggers(Migrations.QuietLog.class.getName())
                .dataSource(database.dataSource())
                .locations("classpath:io/akelab/arpf/store/" + database.migrations())
                .target("2")
                .load()
                .migrate();
        try (Connection connection = database.dataSource().getConnection();
                PreparedStatement row = connection.prepareStatement(
                        "INSERT INTO subscriber VALUES (?, 'ue1', ?, ?, 32768, 1, 'basic', 32, 1, '', '12', 0, '', 0, '')")) {
            row.setString(1, supi(1).imsi());
            row.setBytes(2, Fixtures.K.bytes());
            row.setBytes(3, Fixtures.OPC.bytes());
            row.executeUpdate();
        }

        try (SubscriberStore upgraded = SubscriberStore.open(old)) {
            Subscriber kept = upgraded.find(supi(1)).join().orElseThrow();
            assertThat(kept.eapAkaPrime()).isFalse();
            assertThat(kept.routingIndicator()).isEqualTo("12");
            upgraded.add(
                            List.of(new Subscriber(
                                    kept.name(),
                                    kept.supi(),
                                    kept.k(),
                                    kept.opc(),
                                    kept.amf(),
                                    0,
                                    kept.scheme(),
                                    kept.plan(),
                                    "",
                                    kept.status(),
                                    true)),
                            true)
                    .join();
        }
        try (SubscriberStore reopened = SubscriberStore.open(old)) {
            Subscriber next = reopened.nextSqn(supi(1)).join().orElseThrow();
            assertThat(next.eapAkaPrime()).isTrue();
            assertThat(Sqn.seq(next.sqn())).isEqualTo(2);
        }
    }

    @Test
    void theMigrationsEndAtTheVersionThatTheCodeExpects() throws SQLException {
        try (Connection connection =
                        Database.at(location, Map.of()).dataSource().getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT version FROM flyway_schema_history ORDER BY installed_rank DESC")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo(String.valueOf(Schema.VERSION));
        }
    }

    @Test
    void aNewerSchemaIsRefused() throws SQLException {
        execute(location, "UPDATE flyway_schema_history SET version = '99'");
        assertRefused(location, "a newer AKE Lab wrote it (schema version 99");
    }

    @Test
    void anotherApplicationsDatabaseIsRefused() throws Exception {
        String other = newLocation();
        execute(other, "CREATE TABLE invoice (id INTEGER)");
        assertRefused(other, "another application's tables");
    }
}
