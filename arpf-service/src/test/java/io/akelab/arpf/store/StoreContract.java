package io.akelab.arpf.store;

import static io.akelab.arpf.store.Fixtures.K;
import static io.akelab.arpf.store.Fixtures.OPC;
import static io.akelab.arpf.store.Fixtures.assertFails;
import static io.akelab.arpf.store.Fixtures.sqn;
import static io.akelab.arpf.store.Fixtures.subscriber;
import static io.akelab.arpf.store.Fixtures.subscribers;
import static io.akelab.arpf.store.Fixtures.supi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.akelab.arpf.store.AuthenticationStatus.Attempt;
import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every store promises. */
abstract class StoreContract {
    SubscriberStore store;

    abstract SubscriberStore openEmpty() throws Exception;

    @BeforeEach
    void open() throws Exception {
        store = openEmpty();
    }

    @AfterEach
    void close() {
        store.close();
    }

    void add(Subscriber... subscribers) {
        assertThat(store.add(List.of(subscribers), false).join()).isEqualTo(subscribers.length);
    }

    @Test
    void findsWhatWasAdded() {
        Subscriber odd = new Subscriber(
                "o'dd \u00e9",
                new Supi("001011"),
                OPC,
                K,
                0xffff,
                Sqn.MAX,
                SuciScheme.NULL_SCHEME,
                "",
                "0012",
                AuthenticationStatus.NONE);
        add(subscriber(1), odd);
        assertThat(store.find(odd.supi()).join()).contains(odd);
        assertThat(store.findByName(odd.name()).join()).contains(odd);
        assertThat(store.count().join()).isEqualTo(2);
        assertThat(store.add(List.of(), false).join()).isZero();
    }

    @Test
    void unknownSubscribersAreEmpty() {
        add(subscriber(1));
        assertThat(store.find(supi(2)).join()).isEmpty();
        assertThat(store.findByName("UE1").join()).isEmpty();
        assertThat(store.findByName("ue1\0").join()).isEmpty();
        assertThat(store.nextSqn(supi(2)).join()).isEmpty();
        assertThat(store.resynchronise(supi(2), 0).join()).isEmpty();
    }

    @Test
    void pagesInCodePointOrder() {
        List<String> names = List.of("B", "a", "ue10", "ue2", "\uff21", "\ud83d\ude00");
        for (int i = names.size() - 1; i >= 0; i--) {
            add(subscriber(names.get(i), 100 - i));
        }
        assertThat(store.list("", 4).join()).extracting(Subscriber::name).isEqualTo(names.subList(0, 4));
        assertThat(store.list("ue2", 4).join()).extracting(Subscriber::name).isEqualTo(names.subList(4, 6));
        assertThat(store.list("a\0", 1).join()).extracting(Subscriber::name).containsExactly("ue10");
        assertThat(store.list("", 0).join()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> store.list("", -1).join());
    }

    @Test
    void aConflictIsNamedAndAddsNothing() {
        add(subscriber("taken", 2999));
        assertFails(store.add(subscribers(3000), false), Kind.CONFLICT, supi(2999) + " already exists");
        for (boolean replace : new boolean[] {false, true}) {
            assertFails(
                    store.add(List.of(subscriber(1), subscriber("taken", 2)), replace),
                    Kind.CONFLICT,
                    "taken already belongs to " + supi(2999));
            assertFails(
                    store.add(List.of(subscriber("x", 1), subscriber("x", 2)), replace),
                    Kind.CONFLICT,
                    "x is given twice");
            assertFails(
                    store.add(List.of(subscriber("x", 1), subscriber("y", 1)), replace),
                    Kind.CONFLICT,
                    supi(1) + " is given twice");
        }
        assertThat(store.count().join()).isEqualTo(1);
        assertThat(store.add(subscribers(3000), true).join()).isEqualTo(2999);
        assertThat(store.list("", 5000).join())
                .hasSize(3000)
                .extracting(Subscriber::name)
                .doesNotContain("taken");
    }

    @Test
    void replacingNeverMovesTheSqnBack() {
        add(subscriber(1));
        long issued = sqn(store.nextSqn(supi(1)));
        Subscriber changed = new Subscriber("renamed", supi(1), OPC, K, 0x9000, 0, SuciScheme.PROFILE_B, "gold");
        assertThat(store.add(List.of(changed), true).join()).isZero();
        assertThat(store.findByName("renamed").join()).contains(changed.withSqn(issued));
        assertThat(store.findByName("ue1").join()).isEmpty();

        store.add(List.of(changed.withSqn(0x5000)), true).join();
        assertThat(sqn(store.nextSqn(supi(1)))).isEqualTo(Sqn.next(0x5000));
    }

    @Test
    void aFailureOrALateReportLeavesTheLastSuccess() {
        add(subscriber(1));
        Attempt success = new Attempt(20, "5G:a'; --");
        Attempt failure = new Attempt(30, "5G:b");
        store.recordAuthentication(supi(1), true, success).join();
        store.recordAuthentication(supi(1), false, failure).join();
        store.recordAuthentication(supi(1), true, new Attempt(10, "5G:c")).join();
        store.add(List.of(subscriber(1)), true).join();

        Subscriber stored = store.find(supi(1)).join().orElseThrow();
        assertThat(stored.status()).isEqualTo(new AuthenticationStatus(success, failure));
        assertThat(stored.status().latest()).contains(failure);
        assertThat(stored.sqn()).isEqualTo(subscriber(1).sqn());
        assertThat(store.recordAuthentication(supi(2), true, success).join()).isEmpty();
    }

    @Test
    void aDeletedSubscriberIsUnknownUntilItIsAddedOnPurpose() {
        add(subscriber(1), subscriber(2));
        assertThat(store.delete("ue1").join()).contains(subscriber(1));
        assertThat(store.delete("ue1").join()).isEmpty();
        assertThat(store.delete("ue2\0").join()).isEmpty();
        assertThat(store.addUnlessDeleted(List.of(subscriber(1), subscriber(3)), true)
                        .join())
                .isEqualTo(1);
        assertThat(store.nextSqn(supi(1)).join()).isEmpty();
        assertThat(store.list("", 9).join()).containsExactly(subscriber(2), subscriber(3));

        add(subscriber(1));
        assertThat(store.delete("ue1").join()).isPresent();
    }

    @Test
    void aSubscriberThatIsAddedAgainIsIssuedNoSqnTwice() {
        add(subscriber(1));
        long first = sqn(store.nextSqn(supi(1)));
        long far = sqn(store.resynchronise(supi(1), Sqn.of(Sqn.DELTA + 100, 0)));
        store.recordAuthentication(supi(1), true, new Attempt(1, "5G:a")).join();
        store.delete("ue1").join();

        add(subscriber("other", 1));
        assertThat(store.find(supi(1)).join().orElseThrow().status()).isEqualTo(AuthenticationStatus.NONE);
        assertThat(sqn(store.nextSqn(supi(1)))).isGreaterThan(far);
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), 0)))).isEqualTo(Sqn.seq(first) + 1);
    }

    @Test
    void callsInFlightAreServedInOrder() {
        CompletableFuture<Optional<Subscriber>> tooEarly = store.nextSqn(supi(0));
        CompletableFuture<Integer> added = store.add(subscribers(7), false);
        List<CompletableFuture<Optional<Subscriber>>> answers = IntStream.range(0, 3500)
                .mapToObj(i -> store.nextSqn(supi(i % 7)))
                .toList();
        assertThat(tooEarly.join()).isEmpty();
        assertThat(added.join()).isEqualTo(7);
        for (int i = 0; i < answers.size(); i++) {
            assertThat(answers.get(i).join()).contains(subscriber(i % 7).withSqn(Sqn.of(2 + i / 7, (1 + i / 7) % 32)));
        }
    }

    @Test
    void resynchronisesOnlyAsFarAsNeeded() {
        add(subscriber(1).withSqn(Sqn.of(Sqn.DELTA, 0)));
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(1, 9))))).isEqualTo(Sqn.DELTA + 1);
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(1, 9))))).isEqualTo(2);
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(500, 9))))).isEqualTo(501);
        assertThat(Sqn.seq(sqn(store.nextSqn(supi(1))))).isEqualTo(502);
    }

    @Test
    void aCounterThatWentBackPassesOverWhatItSpent() {
        add(subscriber(1).withSqn(Sqn.of(10, 0)));
        assertThat(Sqn.seq(sqn(store.nextSqn(supi(1))))).isEqualTo(11);
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(1L << 40, 0)))))
                .isEqualTo((1L << 40) + 1);
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), Sqn.of(8, 0))))).isEqualTo(9);
        assertThat(Sqn.seq(sqn(store.nextSqn(supi(1))))).isEqualTo(12);

        store.add(List.of(subscriber(1).withSqn(Sqn.of(1L << 40, 0))), true).join();
        assertThat(Sqn.seq(sqn(store.nextSqn(supi(1))))).isEqualTo((1L << 40) + 2);
    }

    @Test
    void exhaustionFailsOnlyItsOwnCall() {
        add(subscriber(1).withSqn(Sqn.of(Sqn.MAX_SEQ - 1, 0)), subscriber(2));
        List<CompletableFuture<Optional<Subscriber>>> answers =
                Stream.of(1, 1, 2).map(i -> store.nextSqn(supi(i))).toList();
        assertThat(Sqn.seq(sqn(answers.get(0)))).isEqualTo(Sqn.MAX_SEQ);
        assertFails(answers.get(1), Kind.EXHAUSTED, "ue1");
        assertThat(sqn(answers.get(2))).isEqualTo(0x41);
        assertFails(store.resynchronise(supi(2), Sqn.MAX), Kind.EXHAUSTED, "ffffffffffff");
        assertThat(Sqn.seq(sqn(store.resynchronise(supi(1), 0)))).isEqualTo(1);
    }

    @Test
    void theFirstValueOfASettingWins() {
        assertThat(store.setting("a", "first").join()).isEqualTo("first");
        assertThat(store.setting("a", "second").join()).isEqualTo("first");
        assertThat(store.setting("b", "second").join()).isEqualTo("second");
    }

    @Test
    void closingFinishesEarlierCallsAndRefusesLaterOnes() {
        CompletableFuture<Integer> added = store.add(subscribers(100), false);
        store.close();
        assertThat(added).isCompletedWithValue(100);
        assertFails(store.count(), Kind.UNAVAILABLE, "closed");
    }
}
