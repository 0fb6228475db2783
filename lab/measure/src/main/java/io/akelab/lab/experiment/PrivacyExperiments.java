package io.akelab.lab.experiment;

import static io.akelab.lab.experiment.Question.paperLeavesOpen;
import static io.akelab.lab.experiment.Question.paperSaysNo;
import static io.akelab.lab.experiment.Question.paperSaysYes;

import io.akelab.proto.control.Suci;
import io.akelab.proto.control.VariantSpec;
import java.util.List;
import java.util.function.Function;

/** The attacks on a subscriber's privacy. Each is judged by how often the attacker is right, beside chance. */
final class PrivacyExperiments {
    static final String MANUAL = "docs/attacks.md";
    static final List<Experiment> ALL = List.of(supiSecrecy(), linkability(), sqnLeak(), suciReplay(), gutiTracking());

    private PrivacyExperiments() {}

    private static Experiment supiSecrecy() {
        return Experiment.of(
                        "supi-secrecy",
                        "A dishonest gNB does not learn the SUPI (Miller et al., lemma 11).",
                        new PrivacyTrial("supi-profile-a", "Control: Profile A", new SupiSearch()),
                        new PrivacyTrial("supi-profile-b", "Control: Profile B", new SupiSearch())
                                .under(Suci.SUCI_PROFILE_B),
                        new PrivacyTrial("supi-null-scheme", "Attack: the null scheme", new SupiSearch())
                                .under(Suci.SUCI_NULL_SCHEME))
                .explainedIn(MANUAL)
                .comparing("supi-profile-a", "supi-null-scheme")
                .asking(
                        paperSaysNo(
                                "Does the gNB learn the SUPI under Profile A?",
                                "lemma 11",
                                beatsChance("supi-profile-a")),
                        paperSaysNo("Does it under Profile B?", "lemma 11", beatsChance("supi-profile-b")),
                        paperLeavesOpen("Does it under the null scheme?", "", beatsChance("supi-null-scheme")));
    }

    private static Experiment linkability() {
        return replaying(
                "linkability",
                "A replayed challenge tells its subscriber from all others by the cause of the failure (Basin et al., 2018).",
                new PrivacyTrial("linkability-control", "Control: a challenge for nobody", new Linkability(false)),
                new PrivacyTrial("linkability", "Attack: the target's challenge", new Linkability(true)),
                "Does the attacker tell whether a UE is its target?",
                "Does it with a challenge that is nobody's?");
    }

    private static Experiment sqnLeak() {
        return replaying(
                "sqn-leak",
                "Two AUTS for one challenge give away the xor of their SQNs (Borgaonkar et al., 2019).",
                new PrivacyTrial("sqn-leak-control", "Control: two challenges", new SqnLeak(false)),
                new PrivacyTrial("sqn-leak", "Attack: one challenge twice", new SqnLeak(true)),
                "Does the attacker get all 48 bits of the xor?",
                "Does it from the AUTS of two challenges?");
    }

    private static Experiment suciReplay() {
        return replaying(
                "suci-replay",
                "A replayed SUCI tests whether its subscriber is present (Chlosta et al., 2021).",
                new PrivacyTrial("suci-replay-control", "Control: the SUCIs are compared", new SuciReplay(false)),
                new PrivacyTrial("suci-replay", "Attack: the SUCI is replayed", new SuciReplay(true)),
                "Does the attacker tell whether a UE is its target?",
                "Does it by comparing their SUCIs?");
    }

    /** An attack, its control, and the same attack under the one fix that is published for all three. */
    private static Experiment replaying(
            String name, String claim, PrivacyTrial control, PrivacyTrial attack, String question, String ofControl) {
        PrivacyTrial fixed = new PrivacyTrial(name + "-fixed", "Fix: RAND is under the SUCI's key", attack.attack())
                .under(VariantSpec.newBuilder().setConcealedChallenge(true));
        return Experiment.of(name, claim, control, attack, fixed)
                .explainedIn(MANUAL)
                .comparing(control.name(), attack.name())
                .comparing(attack.name(), fixed.name())
                .asking(
                        paperSaysYes(question, "", beatsChance(attack.name())),
                        paperSaysNo(ofControl, "a control", beatsChance(control.name())),
                        paperSaysNo(
                                "Does the attack work under concealed_challenge?",
                                "Wang et al.",
                                beatsChance(fixed.name())));
    }

    private static Experiment gutiTracking() {
        return Experiment.of(
                        "guti-tracking",
                        "Paging follows a UE whose GUTI is not renewed, so 5G renews it after each paging (TS 33.501 6.12.3).",
                        new PrivacyTrial(
                                "guti-tracking-control", "Control: a new GUTI after paging", new GutiTracking()),
                        new PrivacyTrial("guti-tracking", "Attack: the AMF keeps the GUTI", new GutiTracking())
                                .under(VariantSpec.newBuilder().setKeepsGuti(true)))
                .explainedIn(MANUAL)
                .asking(
                        paperSaysYes(
                                "Does a listener tell whose a paging is, if the GUTI is kept?",
                                "6.12.3",
                                beatsChance("guti-tracking")),
                        paperSaysNo("Does it if the GUTI is renewed?", "6.12.3", beatsChance("guti-tracking-control")));
    }

    private static Function<Evidence, Answer> beatsChance(String trial) {
        return seen -> Guesses.beatChance(seen.result(trial));
    }
}
