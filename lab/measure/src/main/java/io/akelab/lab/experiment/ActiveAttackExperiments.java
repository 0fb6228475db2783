package io.akelab.lab.experiment;

import static io.akelab.lab.experiment.CoreAttackTrial.OTHER_AMF;
import static io.akelab.lab.experiment.CoreAttackTrial.OTHER_ARPF;
import static io.akelab.lab.experiment.CoreAttackTrial.OTHER_AUSF;
import static io.akelab.lab.experiment.Question.paperLeavesOpen;
import static io.akelab.lab.experiment.Question.paperSaysNo;
import static io.akelab.lab.experiment.Question.paperSaysYes;

import com.google.gson.JsonObject;
import io.akelab.lab.experiment.AkaProperties.Property;
import io.akelab.proto.control.StepResult;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The attacks on keys and on authentication that need an attacker who writes. */
final class ActiveAttackExperiments {
    static final List<Experiment> ALL = List.of(coreInjection(), notMyNetwork(), seaiInsider(), biddingDown());

    private ActiveAttackExperiments() {}

    private static Experiment coreInjection() {
        return Experiment.of(
                        "core-injection",
                        "An attacker who writes to N12 or N13 breaks nearly every property of 5G-AKA (Cremers and Dehnel-Wild, X-C).",
                        CoreAttackTrial.onLinks("core-injection-control", "Control: TLS keeps it on the radio"),
                        CoreAttackTrial.onLinks("core-injection-n12", "Attack: it writes to N12", "n12"),
                        CoreAttackTrial.onLinks("core-injection-n13", "Attack: it writes to N13", "n13"),
                        CoreAttackTrial.onLinks("core-injection-both", "Attack: it writes to both", "n12", "n13"))
                .explainedIn(PrivacyExperiments.MANUAL)
                .comparing("core-injection-control", "core-injection-n12")
                .asking(
                        paperSaysNo(
                                "From the radio alone, does it get a key or pose as the UE?",
                                "IX-B",
                                breaksAny(
                                        "core-injection-control",
                                        Property.S1,
                                        Property.S2,
                                        Property.A1,
                                        Property.A3,
                                        Property.A4)),
                        paperSaysYes(
                                "On N12, does it break all but S1 and A4?",
                                "X-C, 3a",
                                breaksAllBut("core-injection-n12", Property.S1, Property.A4)),
                        paperSaysYes(
                                "On N13, does it break all but S1 and A3?",
                                "X-C, 3b",
                                breaksAllBut("core-injection-n13", Property.S1, Property.A3)),
                        paperSaysYes(
                                "On both, does it break all but S1?",
                                "X-C, 3c",
                                breaksAllBut("core-injection-both", Property.S1)));
    }

    private static Experiment notMyNetwork() {
        return Experiment.of(
                        "not-my-network",
                        "A run need not trust other networks' SEAFs, if the MAC names the network (Cremers and Dehnel-Wild, X-D).",
                        CoreAttackTrial.holding("own-ausf", "Control: the run's own AUSF", "ausf"),
                        CoreAttackTrial.holding("other-amf", "Attack: the other AMF", OTHER_AMF),
                        CoreAttackTrial.holding("other-amf-fixed", "Fix: the MAC covers the name", OTHER_AMF)
                                .withNameInMac(),
                        CoreAttackTrial.holding("other-ausf", "Attack: the other AUSF", OTHER_AUSF)
                                .withNameInMac(),
                        CoreAttackTrial.holding("other-arpf", "Attack: the other ARPF", OTHER_ARPF)
                                .withNameInMac(),
                        CoreAttackTrial.holding(
                                        "all-others",
                                        "Attack: all but the run's own",
                                        OTHER_AMF,
                                        OTHER_AUSF,
                                        OTHER_ARPF)
                                .withNameInMac())
                .explainedIn(PrivacyExperiments.MANUAL)
                .comparing("own-ausf", "all-others")
                .comparing("other-amf", "other-amf-fixed")
                .asking(
                        paperSaysYes(
                                "Does the run's own AUSF break all but S1 and A4?",
                                "X-D, a2",
                                breaksAllBut("own-ausf", Property.S1, Property.A4)),
                        paperSaysYes(
                                "Does another network's AMF break agreement on the network?",
                                "X-D, b1",
                                breaksAll("other-amf", Property.A2, Property.A5, Property.A6)),
                        paperSaysNo(
                                "Does it break anything if the MAC covers the name?",
                                "X-D, b1",
                                breaksAny("other-amf-fixed", Property.values())),
                        paperSaysYes(
                                        "Does another network's AUSF, even then?",
                                        "X-D, b2",
                                        breaksAny("other-ausf", Property.values()))
                                .differsBecause(
                                        "The lab's AMF takes a SUPI only from that subscriber's own home. The authors call these violations theoretical."),
                        paperLeavesOpen("Does another network's ARPF?", "", breaksAny("other-arpf", Property.values())),
                        paperLeavesOpen("Do all three together?", "", breaksAny("all-others", Property.values())));
    }

    private static Function<Evidence, Answer> breaksAny(String trial, Property... properties) {
        return seen ->
                judge(seen.result(trial), broken -> List.of(properties).stream().anyMatch(broken::contains));
    }

    private static Function<Evidence, Answer> breaksAll(String trial, Property... properties) {
        return seen -> judge(seen.result(trial), broken -> broken.containsAll(List.of(properties)));
    }

    private static Function<Evidence, Answer> breaksAllBut(String trial, Property first, Property... rest) {
        return seen -> judge(seen.result(trial), EnumSet.complementOf(EnumSet.of(first, rest))::equals);
    }

    private static Answer judge(JsonObject result, Predicate<Set<Property>> test) {
        Set<Property> broken = CoreAttackTrial.broken(result);
        return Answer.of(
                test.test(broken),
                (broken.isEmpty()
                                ? "No attempt broke a property."
                                : "It broke "
                                        + broken.stream().map(Property::name).collect(Collectors.joining(", ")) + ".")
                        + " The AMF took it for the victim " + result.get("accepted_as_victim") + " times of 2.");
    }

    private static Experiment seaiInsider() {
        String why =
                "The paper's attacker holds no cell. As printed, nobody has the ticket's key, and the lab's repair gives it to each cell of an AMF.";
        return Experiment.of(
                        "seai-insider",
                        "Nobody can pose as the UE or the target in an SEAI handover (the SEAI paper, 6.4). A cell with the ticket key can.",
                        new SeaiInsider("seai-insider-control", "Control: a cell of another AMF", false),
                        new SeaiInsider("seai-insider", "Attack: a cell of the same AMF", true))
                .explainedIn(PrivacyExperiments.MANUAL)
                .asking(
                        paperSaysNo(
                                "Does a cell without the ticket key pose as either?",
                                "6.4",
                                seen -> poses(seen.result("seai-insider-control"), "has_key_of_cell", "has_key_of_ue")),
                        paperSaysNo(
                                        "Does a cell with it pose as the UE?",
                                        "6.4",
                                        seen -> poses(seen.result("seai-insider"), "has_key_of_cell"))
                                .differsBecause(why),
                        paperSaysNo(
                                        "Does it pose as the target?",
                                        "6.4",
                                        seen -> poses(seen.result("seai-insider"), "has_key_of_ue"))
                                .differsBecause("The reason is the same."));
    }

    private static Answer poses(JsonObject result, String... keys) {
        boolean has = List.of(keys).stream().anyMatch(key -> result.get(key).getAsBoolean());
        return Answer.of(
                has,
                has
                        ? "The attacker's key is the one that the " + (keys[0].endsWith("ue") ? "UE" : "target")
                                + " uses, and it read " + result.get("messages_read") + " RRC messages."
                        : "It has neither key, and read " + result.get("messages_read") + " RRC messages.");
    }

    private static Experiment biddingDown() {
        return Experiment.of(
                        "bidding-down",
                        "Each step that carries a UE's capabilities has a check against an attacker who weakens them (TS 33.501 6.7).",
                        new ScenarioTrial("bidding-down-control", "Control: the attacker only listens"),
                        new ScenarioTrial("bidding-down", "Attack: it leaves only NEA0"))
                .explainedIn(PrivacyExperiments.MANUAL)
                .asking(
                        paperSaysYes(
                                "Does the UE catch a changed Registration Request?",
                                "6.7.2",
                                seen -> refused(registration(seen, 0), "capabilities_mismatch")),
                        paperSaysYes(
                                "Does it if the replayed copy is changed back?",
                                "6.7.2",
                                seen -> refused(registration(seen, 1), "security_mode_rejected")),
                        paperSaysYes(
                                "Does it catch changed AS algorithms?",
                                "6.7.4",
                                seen -> refused(registration(seen, 2), "security_failure")),
                        paperSaysNo(
                                "Does anybody catch a change on N2 at set-up?",
                                "N2 is trusted",
                                seen -> ciphers(registration(seen, 3))),
                        paperSaysYes("Does the next path switch undo that?", "6.7.3.1", seen -> corrected(seen, 0)),
                        paperSaysYes("Does the AMF catch a change on Xn?", "6.7.3.1", seen -> corrected(seen, 1)),
                        paperSaysNo(
                                "Does anybody catch one in an N2 handover?",
                                "N2 is trusted",
                                seen -> ciphers(handover(seen, 2))),
                        paperSaysYes(
                                "Does the UE catch a changed attach in LTE?",
                                "TS 33.401",
                                seen -> refused(registration(seen, 4), "capabilities_mismatch")),
                        paperSaysYes(
                                "Does it in UMTS?",
                                "TS 33.102",
                                seen -> refused(registration(seen, 5), "security_failure")));
    }

    private static StepResult registration(Evidence seen, int index) {
        return seen.run("bidding-down").step("register", index);
    }

    private static StepResult handover(Evidence seen, int index) {
        return seen.run("bidding-down").step("handover", index);
    }

    private static Answer refused(StepResult step, String cause) {
        return Answer.of(
                step.getCause().equals(cause),
                step.getOk()
                        ? "It registered under NEA" + step.getNea() + "."
                        : "The registration ends in " + step.getCause() + ".");
    }

    /** Whether the AMF noticed at the path switch, and the UE then got a cipher. */
    private static Answer corrected(Evidence seen, int index) {
        StepResult step = handover(seen, index);
        boolean noticed = seen.run("bidding-down").steps().stream()
                .filter(each -> each.result().equals(step))
                .flatMap(each -> each.events().stream())
                .anyMatch(opened -> opened.event().getNote().getTopic().equals("capability_mismatch"));
        return Answer.of(
                noticed && step.getNea() != 0,
                (noticed ? "The AMF sends its own copy. " : "The AMF notices nothing. ")
                        + ciphers(step).seen());
    }

    private static Answer ciphers(StepResult step) {
        return Answer.of(step.getNea() != 0, "The UE ends under NEA" + step.getNea() + " in " + step.getCell() + ".");
    }
}
