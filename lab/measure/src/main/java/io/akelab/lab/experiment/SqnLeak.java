package io.akelab.lab.experiment;

import io.akelab.crypto.Sqn;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.ListSubscribersRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The attacker replays one challenge to its target twice, and the target authenticates one to three times in between. Both
 * AUTS hide an SQN under the same AK*, so their xor is the xor of the two SQNs.
 *
 * @param sameChallenge false for the control, in which the second replay is of another challenge
 */
record SqnLeak(boolean sameChallenge) implements PrivacyTrial.Attack {
    private static final int MOST_BETWEEN = 3;

    @Override
    public InterceptStart.Builder reach() {
        return PrivacyTrial.onRadio(ChallengeReplay.MESSAGES);
    }

    @Override
    public Guesses run(AttackedLab lab, List<String> ues) {
        Guesses guesses = new Guesses(1.0 / (Sqn.MAX + 1));
        for (int i = 0; i < ues.size(); i++) {
            String ue = ues.get(i);
            Map<String, String> challenge = ChallengeReplay.overhear(lab, ue);
            long before = trueSqn(lab, ue);
            Heard first = ChallengeReplay.probe(lab, ue, challenge);
            for (int run = 0; run <= i % MOST_BETWEEN; run++) {
                Map<String, String> later = ChallengeReplay.overhear(lab, ue);
                challenge = sameChallenge ? challenge : later;
            }
            long after = trueSqn(lab, ue);
            Heard second = ChallengeReplay.probe(lab, ue, challenge);
            guesses.add(concealedSqn(first) ^ concealedSqn(second), before ^ after);
            lab.endStory();
        }
        return guesses;
    }

    /** Zero if the answer has no AUTS. */
    private static long concealedSqn(Heard answer) {
        return Sqn.fromBytes(Arrays.copyOf(answer.octets("nas.auts"), Sqn.OCTETS));
    }

    /** Just after an authentication, the highest SQN of the USIM is the last that the ARPF has issued. */
    private static long trueSqn(AttackedLab lab, String ue) {
        return lab
                .client
                .query()
                .listSubscribers(ListSubscribersRequest.getDefaultInstance())
                .getSubscribersList()
                .stream()
                .filter(subscriber -> subscriber.getName().equals(ue))
                .mapToLong(subscriber -> Sqn.fromHex(subscriber.getSqn()))
                .findFirst()
                .orElseThrow();
    }
}
