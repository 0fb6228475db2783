package io.akelab.lab.experiment;

import java.util.List;

/** The experiments with rogue cells and proposed protocols, which docs/variants.md explains. */
final class VariantExperiments {
    static final List<Experiment> ALL = List.of(
            of(
                    "tampering",
                    "A rogue cell changes a session's QoS or bills another UE, unless the UPF filters (Miller et al., lemmas 14 to 17).",
                    new ScenarioTrial("tampering-control", "Control: honest cells pass the filter"),
                    new ScenarioTrial("tampering-unfiltered", "With no filter the UPF serves the rogue cells"),
                    new ScenarioTrial("tampering-filtered", "With it the UPF refuses, and the UE is told")),
            of(
                    "target-secret",
                    "A secret of the target's locks the source out at once (Miller et al., section 4.5.3).",
                    new ScenarioTrial("target-secret-control", "Control: gnb1 has every horizontal key"),
                    new ScenarioTrial("target-secret", "With the secret it has only its own")),
            of(
                    "ue-flagging",
                    "A UE can flag a cell that ignores its NH, with false alarms (Miller et al., section 4.5.3).",
                    new ScenarioTrial("ue-flagging-control", "Control: honest Xn handovers raise no flag"),
                    new ScenarioTrial("ue-flagging", "A horizontal-only cell is flagged"),
                    new ScenarioTrial("ue-flagging-false-alarms", "So are honest cells, after N2 or a spent NH")),
            of(
                    "session-binding",
                    "Only a nonce of the core's own stops one subscriber from registering as another (Cremers and Dehnel-Wild, IX).",
                    new ScenarioTrial("session-binding-control", "Control: the race fails under core-nonce"),
                    ScenarioTrial.breakingAgreement("session-binding-none", "It works with no binding"),
                    ScenarioTrial.breakingAgreement("session-binding-ue-nonce", "It works with a nonce from the UE")),
            of(
                    "network-name",
                    "A USIM accepts a challenge for another network unless the MAC names it (Cremers and Dehnel-Wild, IX-B).",
                    new ScenarioTrial("network-name-control", "Control: the UE derives a key for the false network"),
                    new ScenarioTrial("network-name", "With the name in the MAC it refuses")),
            of(
                    "core-compromise",
                    "Any core link or function of a run gives all its keys away (Cremers and Dehnel-Wild, X).",
                    new ScenarioTrial("core-compromise-control", "Control: those that had no part in it give none"),
                    new ScenarioTrial("core-compromise", "Those that had give all")),
            of(
                    "ncc-desync",
                    "A false NCC breaks the next handover, but only at a cell that compares NCCs (SEAI paper, section 4.1).",
                    new ScenarioTrial("ncc-desync-control", "Control: a standard target takes the fresh NH"),
                    new ScenarioTrial("ncc-desync", "One that keeps the highest NCC loses the UE"),
                    new ScenarioTrial("ncc-desync-dropped", "Dropping the fresh NH ends the connection")),
            of(
                    "seai",
                    "The repaired SEAI handover hides each new key from all who only listen (SEAI paper, section 5).",
                    new ScenarioTrial("seai-control", "Control: standard Xn handovers"),
                    new ScenarioTrial("seai", "SEAI handovers"),
                    new ScenarioTrial("seai-refusals", "Altered, expired and replayed tickets")),
            of(
                    "compare",
                    "What Xn, N2, the target's secret and SEAI each cost, and how soon each locks a source out.",
                    new Comparison()));

    private VariantExperiments() {}

    private static Experiment of(String name, String claim, Trial... trials) {
        return new Experiment(name, claim, List.of(trials));
    }
}
