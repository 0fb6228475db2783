package io.akelab.lab.experiment;

import io.akelab.proto.control.InterceptStart;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The attacker overhears a challenge to its target. Then a UE registers that is the target in half of the trials, and the
 * attacker says from its answer to that challenge whether it is.
 *
 * @param genuine false for the control, in which the attacker replays the AUTN with another RAND
 */
record Linkability(boolean genuine) implements PrivacyTrial.Attack {
    private static final String OTHER_RAND = "00".repeat(16);

    @Override
    public InterceptStart.Builder reach() {
        return PrivacyTrial.onRadio(ChallengeReplay.MESSAGES);
    }

    @Override
    public Guesses run(AttackedLab lab, List<String> ues) {
        Guesses guesses = new Guesses(0.5);
        for (int i = 0; i < ues.size(); i++) {
            Map<String, String> challenge = new HashMap<>(ChallengeReplay.overhear(lab, ues.get(i)));
            if (!genuine) {
                challenge.put("nas.rand", OTHER_RAND);
            }
            String present = ues.get(i - i % 2);
            Heard answer = ChallengeReplay.probe(lab, present, challenge);
            guesses.add(answer.get("nas.cause").equals("synch_failure"), present.equals(ues.get(i)));
            if (i == 1) {
                lab.endStory();
            }
        }
        return guesses;
    }
}
