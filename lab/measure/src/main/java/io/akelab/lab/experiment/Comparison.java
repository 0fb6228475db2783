package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.Json;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.Latency;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Measures four ways of handing over side by side, each in a lab of its own. */
final class Comparison implements Trial {
    private static final int WARM_UP = 1000;
    private static final int ROUNDS = 1000;
    private static final List<LinkKind> LINKS =
            List.of(LinkKind.LINK_KIND_RADIO, LinkKind.LINK_KIND_XN, LinkKind.LINK_KIND_N2);

    /** Its scenario registers in gnb1, hands over twice, and audits with gnb1 compromised. */
    private record Contender(String name, String file) {}

    private static final List<Contender> CONTENDERS = List.of(
            new Contender("xn", "compare-xn"),
            new Contender("n2", "compare-n2"),
            new Contender("xn, target secret", "compare-target-secret"),
            new Contender("seai", "compare-seai"));

    /** {@code handover} is the last, which is as every later one would be. */
    private record Row(String name, StepResult handover, Latency latency, int hopsToLockOut) {
        long messages(LinkKind link) {
            return handover.getTraceList().stream()
                    .filter(event -> event.getFrame().getLink() == link)
                    .count();
        }
    }

    @Override
    public JsonObject run(Stage stage) {
        List<Row> rows =
                CONTENDERS.stream().map(contender -> measure(stage, contender)).toList();
        stage.say(out -> print(out, rows));
        JsonArray table = new JsonArray();
        rows.forEach(row -> table.add(json(row)));
        JsonObject json = new JsonObject();
        json.addProperty("ok", true);
        json.addProperty("scenario", "compare");
        json.add("table", table);
        return json;
    }

    private static Row measure(Stage stage, Contender contender) {
        Scenario scenario = Stage.scenario(contender.file);
        try (LocalLab lab = stage.start(scenario.lab().spec());
                LabClient client = lab.connect()) {
            List<StepResult> results = new ArrayList<>();
            Observation observation = stage.observe(client, scenario.lab().spec());
            if (!new Runner(client, Report.newBuilder().setTrace(true).build()).run(scenario.rounds(), outcome -> {
                results.add(outcome.result());
                observation.add(outcome);
            })) {
                throw new LabException(Stage.path(contender.file) + " failed: "
                        + results.get(results.size() - 1).getReason());
            }
            stage.keep(observation.finish(contender.file, contender.name));
            StepResult handover = results.get(results.size() - 2);
            MeasureResult measured = client.control()
                    .measure(MeasureRequest.newBuilder()
                            .addKinds(handover.getKind())
                            .setWarmUp(WARM_UP)
                            .setRounds(ROUNDS)
                            .build());
            return new Row(
                    contender.name,
                    handover,
                    measured.getKinds(0).getLatency(),
                    results.get(results.size() - 1).getExposedList().lastIndexOf(true) + 1);
        }
    }

    private static void print(PrintWriter out, List<Row> rows) {
        Table table = new Table(
                "handover", ">radio", ">Xn", ">N2", ">bytes", ">p50 us", ">p99 us", ">hops to lock a source out");
        for (Row row : rows) {
            table.row(
                    row.name,
                    row.messages(LINKS.get(0)),
                    row.messages(LINKS.get(1)),
                    row.messages(LINKS.get(2)),
                    row.handover.getBytes(),
                    Table.number(row.latency.getP50Us()),
                    Table.number(row.latency.getP99Us()),
                    row.hopsToLockOut);
        }
        out.printf(
                "%nMessages by link, and %s timed handovers of each after a warm-up, with no PDU session.%n%n",
                Table.number(ROUNDS));
        table.print(out, "  ");
    }

    private static JsonObject json(Row row) {
        JsonObject messages = new JsonObject();
        LINKS.forEach(link -> messages.addProperty(Names.of(link), row.messages(link)));
        JsonObject json = new JsonObject();
        json.addProperty("handover", row.name);
        json.add("messages", messages);
        json.addProperty("bytes", row.handover.getBytes());
        json.add("latency", Json.of(row.latency));
        json.addProperty("hops_to_lock_out", row.hopsToLockOut);
        return json;
    }
}
