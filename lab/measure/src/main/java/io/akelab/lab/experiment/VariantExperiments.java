package io.akelab.lab.experiment;

import static io.akelab.lab.experiment.Question.paperLeavesOpen;
import static io.akelab.lab.experiment.Question.paperSaysNo;
import static io.akelab.lab.experiment.Question.paperSaysYes;

import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.Usage;
import java.util.List;
import java.util.NoSuchElementException;

/** The experiments with rogue cells and proposed protocols. */
final class VariantExperiments {
    static final List<Experiment> ALL = List.of(
            tampering(),
            targetSecret(),
            ueFlagging(),
            sessionBinding(),
            networkName(),
            coreCompromise(),
            nccDesync(),
            seai(),
            compare());

    private VariantExperiments() {}

    private static Experiment tampering() {
        return Experiment.of(
                        "tampering",
                        "A rogue cell can change a session's QoS or bill another UE, unless the UPF filters (Miller et al., lemmas 14 to 17).",
                        new ScenarioTrial("tampering-control", "Control: honest cells, and a filter"),
                        new ScenarioTrial("tampering-unfiltered", "Attack: rogue cells, and no filter"),
                        new ScenarioTrial("tampering-filtered", "Fix: rogue cells, and a filter"))
                .comparing("tampering-control", "tampering-unfiltered")
                .comparing("tampering-unfiltered", "tampering-filtered")
                .asking(
                        paperSaysNo(
                                "Does the filter refuse an honest cell's packets?",
                                "lemma 15",
                                seen -> refused(seen.run("tampering-control"))),
                        paperSaysYes(
                                "With no filter, does the UPF serve packets under a false QoS?", "lemma 17", seen -> {
                                    long served = usage(seen.run("tampering-unfiltered")
                                                    .step("send_data", 0))
                                            .getRemarkedPackets();
                                    return Answer.of(served > 0, "It served " + served + " such packets.");
                                }),
                        paperSaysYes("With no filter, is another UE billed?", "lemma 17", seen -> {
                            long billed = usage(seen.run("tampering-unfiltered").last("settle"))
                                    .getUplinkPackets();
                            return Answer.of(billed > 0, "ue3 is billed for " + billed + " packets.");
                        }),
                        paperSaysYes(
                                "Does the filter refuse a rogue cell's packets?",
                                "lemma 16",
                                seen -> refused(seen.run("tampering-filtered"))));
    }

    private static Answer refused(Run run) {
        long refused = usage(run.step("send_data", 0)).getRefusedPackets()
                + usage(run.last("settle")).getRefusedPackets();
        return Answer.of(refused > 0, "It refused " + refused + " packets.");
    }

    private static Usage usage(StepResult step) {
        return step.getSessions().getUpfList().stream()
                .findFirst()
                .map(SessionView::getUsage)
                .orElseThrow(() -> new NoSuchElementException("the UPF has no session of " + step.getUe()));
    }

    private static Experiment targetSecret() {
        return Experiment.of(
                        "target-secret",
                        "If the target adds a secret to the new key, the source is locked out at once (Miller et al., section 4.5.3).",
                        new ScenarioTrial("target-secret-control", "Control: standard Xn handovers"),
                        new ScenarioTrial("target-secret", "Fix: the target adds a secret"))
                .asking(
                        paperSaysYes(
                                "In the standard, does the source have the target's key?",
                                "4.5.3",
                                seen -> Answer.exposed(
                                        seen.run("target-secret-control").step("audit", 0), 2, 2)),
                        paperSaysNo(
                                "Does it have a later key if the target adds a secret?",
                                "4.5.3",
                                seen -> Answer.anyExposed(
                                        seen.run("target-secret").step("audit", 0), 2)),
                        paperLeavesOpen(
                                "Does it have that key if it also reads the target's N2 link?",
                                "",
                                seen -> Answer.exposed(seen.run("target-secret").step("audit", 1), 2, 2)));
    }

    private static Experiment ueFlagging() {
        return Experiment.of(
                        "ue-flagging",
                        "A UE can flag a cell that ignores its NH, but it flags some honest cells too (Miller et al., section 4.5.3).",
                        new ScenarioTrial("ue-flagging-control", "Control: honest cells"),
                        new ScenarioTrial("ue-flagging", "Attack: gnb2 ignores its NH"),
                        new ScenarioTrial("ue-flagging-false-alarms", "Honest cells, after N2 or a spent NH"))
                .comparing("ue-flagging-control", "ue-flagging")
                .asking(
                        paperSaysNo(
                                "Does the UE flag honest cells in a row of Xn handovers?",
                                "4.5.3",
                                seen -> flags(seen.run("ue-flagging-control"))),
                        paperSaysYes(
                                "Does it flag a cell that ignores its NH?",
                                "4.5.3",
                                seen -> flags(seen.run("ue-flagging"))),
                        paperLeavesOpen(
                                "Does it flag honest cells after an N2 handover or a spent NH?",
                                "",
                                seen -> flags(seen.run("ue-flagging-false-alarms"))));
    }

    private static Answer flags(Run run) {
        List<StepResult> handovers = run.all("handover");
        long flagged = handovers.stream()
                .filter(step -> step.getNotesList().stream().anyMatch(note -> note.contains("flags ")))
                .count();
        return Answer.of(flagged > 0, "It flagged " + flagged + " of " + handovers.size() + " handovers.");
    }

    private static Experiment sessionBinding() {
        return Experiment.of(
                        "session-binding",
                        "Only a nonce of the core's own stops one subscriber from registering as another (Cremers and Dehnel-Wild, IX).",
                        new ScenarioTrial("session-binding-control", "Control: the core draws a nonce"),
                        ScenarioTrial.breakingAgreement("session-binding-none", "Attack: there is no nonce"),
                        ScenarioTrial.breakingAgreement("session-binding-ue-nonce", "Attack: the UE draws the nonce"))
                .comparing("session-binding-control", "session-binding-none")
                .asking(
                        paperSaysYes(
                                "With no nonce, does the network take ue2 for ue1?",
                                "IX",
                                seen -> impersonated(seen, "session-binding-none")),
                        paperSaysYes(
                                "Does it with a nonce from the UE?",
                                "IX-D",
                                seen -> impersonated(seen, "session-binding-ue-nonce")),
                        paperSaysNo(
                                "Does it with a nonce of the core's own?",
                                "IX-A",
                                seen -> impersonated(seen, "session-binding-control")));
    }

    private static Answer impersonated(Evidence seen, String run) {
        StepResult race = seen.run(run).last("impersonate");
        boolean violated = !seen.result(run)
                .getAsJsonObject("check")
                .getAsJsonArray("violations")
                .isEmpty();
        return Answer.of(
                race.getOk(),
                (race.getOk() ? "The AMF serves ue2 as " + race.getSupi() : "The race ends in " + race.getCause())
                        + ", and the agreement checker finds " + (violated ? "a" : "no") + " violation.");
    }

    private static Experiment networkName() {
        return Experiment.of(
                        "network-name",
                        "A USIM accepts a challenge for another network unless the MAC names it (Cremers and Dehnel-Wild, IX-B).",
                        new ScenarioTrial("network-name-control", "Control: the standard's MAC"),
                        new ScenarioTrial("network-name", "Fix: the MAC covers the name"))
                .asking(
                        paperSaysYes(
                                "Does the UE derive a K_SEAF for a false network?",
                                "IX-B",
                                seen -> derivesAnchor(seen.run("network-name-control"))),
                        paperSaysNo(
                                "Does it if the MAC covers the network's name?",
                                "IX-B",
                                seen -> derivesAnchor(seen.run("network-name"))));
    }

    private static Answer derivesAnchor(Run run) {
        StepResult registration = run.step("register", 0);
        boolean derived = run.steps().get(0).events().stream()
                .flatMap(event -> EventSketch.of(event).stream())
                .anyMatch(event -> event.name().startsWith("ue derives k_seaf"));
        return Answer.of(
                derived,
                derived
                        ? "It did, for " + registration.getInputs().getSnn() + "."
                        : "The registration ends in " + registration.getCause() + ".");
    }

    private static Experiment coreCompromise() {
        return Experiment.of(
                        "core-compromise",
                        "Any core link or function that takes part in a run gives all its keys away (Cremers and Dehnel-Wild, X).",
                        new ScenarioTrial("core-compromise-control", "Control: parts that the run did not use"),
                        new ScenarioTrial("core-compromise", "Attack: parts that it used"))
                .comparing(seen -> Contrast.of(
                        seen.run("core-compromise-control").withAudit(1, "Control: other core functions leak"),
                        seen.run("core-compromise").withAudit(0, "Attack: N12 is read")))
                .asking(
                        paperSaysYes("Does reading N12 give the keys away?", "X-C", seen -> coreAudit(seen, 0)),
                        paperSaysYes("Does reading N13?", "X-C", seen -> coreAudit(seen, 1)),
                        paperSaysYes("Does holding the run's AMF?", "X-D", seen -> coreAudit(seen, 2)),
                        paperSaysYes("Does holding its AUSF?", "X-D", seen -> coreAudit(seen, 3)),
                        paperSaysYes("Does holding its ARPF?", "X-D", seen -> coreAudit(seen, 4)),
                        paperSaysNo(
                                "Does holding core functions that had no part in the run?",
                                "X-D",
                                seen -> Answer.anyExposed(
                                        seen.run("core-compromise-control").last("audit"), 1)));
    }

    private static Answer coreAudit(Evidence seen, int index) {
        return Answer.anyExposed(seen.run("core-compromise").step("audit", index), 1);
    }

    private static Experiment nccDesync() {
        return Experiment.of(
                        "ncc-desync",
                        "A false NCC breaks the next handover, but only at a cell that compares NCCs (SEAI paper, section 4.1).",
                        new ScenarioTrial("ncc-desync-control", "Control: gnb2 follows the standard"),
                        new ScenarioTrial("ncc-desync", "Attack: gnb2 keeps the highest NCC"),
                        new ScenarioTrial("ncc-desync-dropped", "Attack: the fresh NH is dropped"))
                .comparing("ncc-desync-control", "ncc-desync")
                .asking(
                        paperSaysYes(
                                        "Does a false NCC force a horizontal handover at a standard cell?",
                                        "4.1",
                                        seen -> horizontal(seen.run("ncc-desync-control")))
                                .differsBecause("A standard cell does not compare NCCs."),
                        paperSaysYes(
                                "Does it at a cell that keeps the highest NCC?",
                                "4.1",
                                seen -> horizontal(seen.run("ncc-desync"))),
                        paperSaysYes(
                                        "Does the rogue source then get a further key?",
                                        "4.1",
                                        seen -> Answer.anyExposed(
                                                seen.run("ncc-desync").last("audit"), 3))
                                .differsBecause("The UE derives another key, so the handover fails."),
                        paperSaysYes(
                                        "Does it get one if the fresh NH is dropped?",
                                        "4.1",
                                        seen -> Answer.anyExposed(
                                                seen.run("ncc-desync-dropped").last("audit"), 3))
                                .differsBecause("The target ends the connection."));
    }

    private static Answer horizontal(Run run) {
        String kind = run.step("handover", 1).getKind();
        return Answer.of(kind.equals("xn_horizontal"), "The next one is " + kind + ".");
    }

    private static Experiment seai() {
        return Experiment.of(
                        "seai",
                        "The repaired SEAI handover hides each new key from all who only listen (SEAI paper, section 5).",
                        new ScenarioTrial("seai-control", "Control: standard Xn handovers"),
                        new ScenarioTrial("seai", "Fix: SEAI handovers"),
                        new ScenarioTrial("seai-refusals", "Altered, expired and replayed tickets"))
                .comparing("seai-control", "seai")
                .asking(
                        paperSaysYes(
                                "In the standard, does the source have the target's key?",
                                "2.3",
                                seen -> Answer.exposed(seen.run("seai-control").step("audit", 0), 2, 2)),
                        paperSaysNo(
                                "With SEAI, does it have a later key?",
                                "6.4",
                                seen -> Answer.anyExposed(seen.run("seai").step("audit", 0), 2)),
                        paperSaysNo(
                                "Does the target have the source's key?",
                                "6.4",
                                seen -> Answer.exposed(seen.run("seai").step("audit", 1), 1, 1)),
                        paperSaysNo(
                                "Does the core have a key that SEAI agreed?",
                                "6.4",
                                seen -> Answer.anyExposed(seen.run("seai").step("audit", 2), 2)),
                        paperSaysNo("Does a target accept an altered or expired ticket?", "6.4", seen -> {
                            StepResult altered = seen.run("seai-refusals").step("handover", 0);
                            StepResult expired = seen.run("seai-refusals").step("handover", 1);
                            return Answer.of(
                                    altered.getOk() || expired.getOk(),
                                    "They end in " + altered.getCause() + " and " + expired.getCause() + ".");
                        }));
    }

    private static Experiment compare() {
        return Experiment.of(
                        "compare",
                        "Each way to lock the source out at once costs more than a standard Xn handover.",
                        new Comparison())
                .comparing("compare-xn", "compare-n2")
                .asking(
                        paperSaysYes(
                                "Does N2 take more bytes than Xn?",
                                "Miller et al., 4.5.3",
                                seen -> moreBytes(seen, "compare-n2", "compare-xn")),
                        paperLeavesOpen(
                                "Does the target's secret take more bytes than N2?",
                                "Miller et al., 4.5.3",
                                seen -> moreBytes(seen, "compare-target-secret", "compare-n2")),
                        paperSaysYes(
                                "Does SEAI take more bytes than Xn?",
                                "SEAI, Table 5",
                                seen -> moreBytes(seen, "compare-seai", "compare-xn")));
    }

    private static Answer moreBytes(Evidence seen, String run, String other) {
        int bytes = seen.run(run).last("handover").getBytes();
        int others = seen.run(other).last("handover").getBytes();
        return Answer.of(bytes > others, "It takes " + bytes + " against " + others + ".");
    }
}
