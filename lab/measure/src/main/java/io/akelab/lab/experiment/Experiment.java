package io.akelab.lab.experiment;

import java.util.List;
import java.util.stream.Stream;

/** A claim from a paper, and the trials that try it. Each has a control. */
record Experiment(String name, String claim, List<Trial> trials) {
    static final List<Experiment> ALL = Stream.concat(
                    Stream.of(
                            new Experiment(
                                    "horizontal-only",
                                    "Cells that never use their NH keep an old cell reading (Miller et al., Figure 3 and Table 5).",
                                    List.of(
                                            new ScenarioTrial(
                                                    "horizontal-only-control",
                                                    "Control: honest cells lock gnb1 out after two hops"),
                                            new ScenarioTrial(
                                                    "horizontal-only-single",
                                                    "One horizontal-only cell gives gnb1 one more hop"),
                                            new ScenarioTrial(
                                                    "horizontal-only-group",
                                                    "A group of them keeps gnb1 reading until an N2 handover"))),
                            new Experiment(
                                    "secrecy",
                                    "The least that must leak to expose each key (Peltonen et al., Table 3).",
                                    List.of(
                                            new ScenarioTrial("secrecy-xn", "Xn handovers", SecrecyRows.XN),
                                            new ScenarioTrial("secrecy-n2", "N2 handovers", SecrecyRows.N2),
                                            new ScenarioTrial("secrecy-5g-to-4g", "From 5G to 4G", SecrecyRows.TO_4G),
                                            new ScenarioTrial("secrecy-4g-to-5g", "From 4G to 5G", SecrecyRows.TO_5G))),
                            new Experiment(
                                    "backhaul",
                                    "What an unprotected S1 or X2 link costs in LTE and UMTS handovers (Copet et al., Tables 1 to 4).",
                                    BackhaulTables.ALL)),
                    VariantExperiments.ALL.stream())
            .toList();
}
