package io.akelab.lab.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.console.CaptureOptions;
import io.akelab.lab.files.Json;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.text.Lineage;
import io.akelab.lab.text.StepText;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.ByteSplit;
import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.Latency;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo", description = "Registers a UE, runs each kind of handover, and shows keys, bytes and latency.")
final class DemoCommand implements Callable<Integer> {
    private static final String STEPS = """
            steps:
              - register: {ue: ue1, cell: gnb1}
              - {handover: {ue: ue1, to: gnb2}, expect: {kind: xn_horizontal}}
              - {handover: {ue: ue1, to: gnb3}, expect: {kind: xn_vertical}}
              - {handover: {ue: ue1, to: gnb4}, expect: {kind: n2}}
              - {handover: {ue: ue1, to: gnb1, rekey: true}, expect: {kind: n2_rekey}}
            """;

    private record Published(int bytes, int meanMicros, int deviationMicros) {}

    /** Miller et al., "The 5G Key-Establishment Stack", Table 6. */
    private static final Map<String, Published> PAPER = Map.of(
            "xn_horizontal", new Published(126, 943, 177),
            "xn_vertical", new Published(126, 1023, 136),
            "n2", new Published(182, 1389, 309),
            "n2_rekey", new Published(182, 1454, 312));

    @Mixin
    LabChoice lab = new LabChoice();

    @Mixin
    ReportOptions shown = new ReportOptions();

    @Mixin
    CaptureOptions saved = new CaptureOptions();

    @Mixin
    Output output = new Output();

    private final List<StepOutcome> outcomes = new ArrayList<>();
    private final Lineage lineage = new Lineage();

    @Override
    public Integer call() {
        return lab.use(LabSpec.getDefaultInstance(), this::run) ? 0 : Main.FAILED;
    }

    private boolean run(LabClient client) {
        Scenario scenario = Scenario.of(YamlValue.parse("demo", STEPS));
        say("A UE registers with 5G-AKA, then moves through four cells. Every message crosses a TCP socket.%n");
        Report traced = shown.report().toBuilder().setTrace(true).build();
        boolean passed = saved.during(
                client, "demo", shown.showKeys, () -> new Runner(client, traced).run(scenario.rounds(), this::record));
        JsonObject json = StepOutcome.json(passed, outcomes);
        if (passed) {
            if (!output.json()) {
                say("%nWhere each key came from. Each party derived its own copy; no key crossed the radio link.%n");
                lineage.print(output.out(), shown.showKeys);
            }
            MeasureResult measured = client.control().measure(MeasureRequest.getDefaultInstance());
            json.add("measurements", Json.of(measured.getKindsList()));
            if (!output.json()) {
                printTable(measured);
            }
        }
        if (output.json()) {
            output.print(json);
        }
        return passed;
    }

    private void record(StepOutcome traced) {
        lineage.add(traced.result());
        StepResult result = shown.trace
                ? traced.result()
                : traced.result().toBuilder().clearTrace().build();
        outcomes.add(new StepOutcome(traced.step(), result, traced.unmet(), traced.invalid()));
        if (!output.json()) {
            StepText.print(output.out(), outcomes.get(outcomes.size() - 1));
        }
    }

    private void printTable(MeasureResult measured) {
        say("%nTable 6 of Miller et al., measured here: "
                + measured.getKinds(0).getLatency().getCount()
                + " handovers of each kind after a warm-up, times in us.%n");
        Table table = new Table(
                "handover",
                ">messages",
                ">bytes",
                ">mean",
                ">deviation",
                ">p50",
                ">p99",
                ">paper: bytes",
                ">mean",
                ">deviation");
        for (KindMeasurement kind : measured.getKindsList()) {
            Latency latency = kind.getLatency();
            Published paper = requireNonNull(PAPER.get(kind.getKind()));
            table.row(
                    kind.getKind(),
                    kind.getMessages(),
                    kind.getBytes(),
                    Table.number(latency.getMeanUs()),
                    Table.number(latency.getStddevUs()),
                    Table.number(latency.getP50Us()),
                    Table.number(latency.getP99Us()),
                    paper.bytes(),
                    Table.number(paper.meanMicros()),
                    paper.deviationMicros());
        }
        table.print(output.out(), "  ");
        ByteSplit xn = measured.getKinds(0).getByteSplit();
        say("%nOf Xn's bytes, " + xn.getKeys() + " are keys, " + xn.getMacs() + " MACs, " + xn.getIdentifiers()
                + " identifiers, " + xn.getParameters() + " parameters and " + xn.getFraming() + " framing.");
        say("The paper's messages are stripped down, have no MACs and cross no socket, and its hardware differs.");
        say(
                "Next: 'akelab demo --trace' shows each message, 'akelab bench' gives steadier times, 'akelab up' a console.");
    }

    private void say(String text) {
        if (!output.json()) {
            output.out().println(text.replace("%n", System.lineSeparator()));
        }
    }
}
