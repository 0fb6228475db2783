package io.akelab.arpf.store;

import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Sqn;

/**
 * A subscriber with the history of its counter, and the rules by which every store issues SQNs.
 *
 * <p>The counter normally climbs by one SEQ. A jump ends that run of values and starts another. Ended runs are
 * remembered, because a resynchronisation may take the counter back below them and it must then pass over them.
 *
 * @param runStart the first SEQ of the current run, which ends at the subscriber's SQN
 * @param spent the earlier runs
 */
record Account(Subscriber subscriber, long runStart, SpentSeqs spent) {
    /** All that is kept of a deleted subscriber. */
    record Counter(long sqn, long runStart, SpentSeqs spent) {
        /** The account of a subscriber that has the deleted one's SUPI. */
        Account resumedBy(Subscriber subscriber) {
            return new Account(subscriber.withSqn(sqn).withStatus(AuthenticationStatus.NONE), runStart, spent)
                    .replacedBy(subscriber);
        }
    }

    static Account of(Subscriber subscriber) {
        return new Account(subscriber.withStatus(AuthenticationStatus.NONE), Sqn.seq(subscriber.sqn()), SpentSeqs.NONE);
    }

    Counter counter() {
        return new Counter(subscriber.sqn(), runStart, spent);
    }

    Account authenticated(boolean success, AuthenticationStatus.Attempt attempt) {
        return new Account(subscriber.withStatus(subscriber.status().after(success, attempt)), runStart, spent);
    }

    Account next() {
        long seq = spent.firstFreeAfter(seq());
        if (seq > Sqn.MAX_SEQ) {
            throw exhausted("has used up its sequence numbers (the last was " + Sqn.hex(subscriber.sqn()) + ")");
        }
        return issue(seq);
    }

    /** The counter is reset only if the USIM would refuse the next SQN (TS 33.102 6.3.5, steps 2 to 5). */
    Account resynchronised(long sqnMs) {
        long seqMs = Sqn.seq(sqnMs);
        long seq = spent.firstFreeAfter(seq());
        if (!isAcceptable(seq, seqMs)) {
            seq = allSpent().firstFreeAfter(seqMs);
        }
        if (!isAcceptable(seq, seqMs)) {
            throw exhausted("has no unused sequence number that a USIM at SQN " + Sqn.hex(sqnMs) + " would accept");
        }
        return issue(seq);
    }

    /** Takes the replacement's details, and its SQN only if that is ahead. */
    Account replacedBy(Subscriber replacement) {
        return movedTo(replacement
                .withSqn(Math.max(subscriber.sqn(), replacement.sqn()))
                .withStatus(subscriber.status()));
    }

    private static boolean isAcceptable(long seq, long seqMs) {
        return seq > seqMs && seq - seqMs <= Sqn.DELTA && seq <= Sqn.MAX_SEQ;
    }

    private Account issue(long seq) {
        int ind = (Sqn.ind(subscriber.sqn()) + 1) % (1 << Sqn.IND_BITS);
        return movedTo(subscriber.withSqn(Sqn.of(seq, ind)));
    }

    private Account movedTo(Subscriber moved) {
        long seq = Sqn.seq(moved.sqn());
        return seq == seq() || seq == seq() + 1
                ? new Account(moved, runStart, spent)
                : new Account(moved, seq, allSpent());
    }

    private long seq() {
        return Sqn.seq(subscriber.sqn());
    }

    private SpentSeqs allSpent() {
        return spent.plus(runStart, seq());
    }

    private StoreException exhausted(String problem) {
        return new StoreException(
                Kind.EXHAUSTED, "subscriber " + subscriber.name() + " (" + subscriber.supi() + ") " + problem);
    }
}
