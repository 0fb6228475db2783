package io.akelab.lab.experiment;

import io.akelab.proto.control.InterceptStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The attacker overhears its target's SUCI, and puts it in the request of a UE that is the target in half of the trials. The
 * network makes a challenge for the target, which only the target accepts.
 *
 * @param replays false for the control, in which the attacker only compares the two SUCIs
 */
record SuciReplay(boolean replays) implements PrivacyTrial.Attack {
    private static final String REQUEST = "RegistrationRequest";
    private static final String SUCI = "nas.suci.scheme_output";

    @Override
    public InterceptStart.Builder reach() {
        return PrivacyTrial.onRadio(REQUEST, "AuthenticationResponse", "AuthenticationFailure");
    }

    @Override
    public Guesses run(AttackedLab lab, List<String> ues) {
        Guesses guesses = new Guesses(0.5);
        for (int i = 0; i < ues.size(); i++) {
            List<Heard> earlier = new ArrayList<>();
            lab.run("register", AttackedLab.withSuci(ues.get(i), PrivacyTrial.CELL), earlier::add);
            String target = ChallengeReplay.first(earlier, REQUEST).get(SUCI);

            String present = ues.get(i - i % 2);
            List<Heard> later = new ArrayList<>();
            lab.attacked("register", AttackedLab.withSuci(present, PrivacyTrial.CELL), message -> {
                later.add(message);
                if (replays && message.is(REQUEST)) {
                    lab.attacker.change(message, Map.of(SUCI, target));
                }
            });
            boolean conclusion = replays
                    ? ChallengeReplay.first(later, "AuthenticationResponse", "AuthenticationFailure")
                            .is("AuthenticationResponse")
                    : ChallengeReplay.first(later, REQUEST).get(SUCI).equals(target);
            guesses.add(conclusion, present.equals(ues.get(i)));
            if (i == 1) {
                lab.endStory();
            }
        }
        return guesses;
    }
}
