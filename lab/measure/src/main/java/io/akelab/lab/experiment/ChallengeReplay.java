package io.akelab.lab.experiment;

import io.akelab.lab.client.LabException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What an attacker on the radio does with challenges: it overhears one, and later puts it in the place of another. */
final class ChallengeReplay {
    static final String[] MESSAGES = {"AuthenticationRequest", "AuthenticationResponse", "AuthenticationFailure"};

    private ChallengeReplay() {}

    /** The UE registers undisturbed. Gives the fields that make up its challenge. */
    static Map<String, String> overhear(AttackedLab lab, String ue) {
        List<Heard> heard = new ArrayList<>();
        lab.run("register", AttackedLab.withSuci(ue, PrivacyTrial.CELL), heard::add);
        Heard challenge = first(heard, "AuthenticationRequest");
        return Map.of("nas.rand", challenge.get("nas.rand"), "nas.autn", challenge.get("nas.autn"));
    }

    /** The UE registers, and gets this challenge in the place of the network's. Gives its answer. */
    static Heard probe(AttackedLab lab, String ue, Map<String, String> challenge) {
        List<Heard> answers = new ArrayList<>();
        lab.attacked("register", AttackedLab.withSuci(ue, PrivacyTrial.CELL), message -> {
            if (message.is("AuthenticationRequest")) {
                lab.attacker.change(message, challenge);
            } else {
                answers.add(message);
            }
        });
        return first(answers, "AuthenticationResponse", "AuthenticationFailure");
    }

    static Heard first(List<Heard> heard, String... messages) {
        return heard.stream()
                .filter(message -> List.of(messages).stream().anyMatch(message::is))
                .findFirst()
                .orElseThrow(() -> new LabException("the attacker has heard no " + String.join(" or ", messages)));
    }
}
