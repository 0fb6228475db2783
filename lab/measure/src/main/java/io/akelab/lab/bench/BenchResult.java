package io.akelab.lab.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.ByteSplit;
import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.Latency;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.MeasureResult;
import io.akelab.runtime.config.Names;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@link Benchmark} found.
 *
 * @param curveCeiling the registrations a second that the SUCI's curve operations alone would allow
 */
public record BenchResult(
        Benchmark settings,
        Hardware hardware,
        boolean processes,
        MeasureResult latency,
        Map<RelayNode.Route, Relay.Timing> floor,
        LoadReport handovers,
        LoadReport registrations,
        double curveCeiling,
        double heapBytesPerUe) {

    public long failed() {
        return handovers.getFailed() + registrations.getFailed();
    }

    /** False if the run was stopped early. X25519 is timed last. */
    private boolean complete() {
        return !Double.isNaN(curveCeiling);
    }

    public JsonObject json() {
        JsonObject json = new JsonObject();
        json.add("hardware", hardware.json());
        json.addProperty("complete", complete());
        json.addProperty("time_limited", latency.getTimeLimited());
        json.addProperty("processes", processes);
        json.addProperty("session", settings.session());
        json.addProperty("ues", settings.ues());
        JsonArray variants = new JsonArray();
        latency.getVariantsList().forEach(variants::add);
        json.add("variants", variants);
        JsonObject kinds = new JsonObject();
        timedKinds().forEach(kind -> kinds.add(kind.getKind(), json(kind)));
        json.add("latency", kinds);
        JsonObject routes = new JsonObject();
        floor.forEach((route, timing) -> routes.add(Names.of(route), json(timing)));
        json.add("floor", routes);
        json.add("handovers_per_second", Json.of(rate(handovers)));
        json.add("handovers_ratio", Json.of(handoverRatio()));
        json.add("registrations_per_second", Json.of(rate(registrations)));
        json.add("x25519_ceiling_per_second", Json.of(curveCeiling));
        json.add("registrations_ratio", Json.of(registrations.getPerSecond() / curveCeiling));
        json.addProperty(
                "heap_bytes_per_ue", Double.isNaN(heapBytesPerUe) ? null : Long.valueOf(Math.round(heapBytesPerUe)));
        json.addProperty("failed", failed());
        return json;
    }

    private JsonObject json(KindMeasurement kind) {
        JsonObject json = Json.of(kind.getLatency());
        json.addProperty("messages", kind.getMessages());
        json.addProperty("bytes", kind.getBytes());
        json.add("byte_split", Json.of(kind.getByteSplit()));
        floorOf(kind).ifPresent(relay -> {
            json.add("p50_ratio", Json.of(kind.getLatency().getP50Us() / relay.p50Micros()));
            json.add("p99_ratio", Json.of(kind.getLatency().getP99Us() / relay.p99Micros()));
        });
        return json;
    }

    private static JsonObject json(Relay.Timing timing) {
        JsonObject json = new JsonObject();
        json.add("p50_us", Json.of(timing.p50Micros()));
        json.add("p99_us", Json.of(timing.p99Micros()));
        json.add("per_second", Json.of(timing.perSecond()));
        return json;
    }

    public void print(PrintWriter out) {
        out.println(hardware);
        out.println((processes ? "A process for each node" : "All nodes in one JVM")
                + (settings.session() ? ", with" : ", no") + " PDU sessions.");
        if (latency.getVariantsCount() > 0) {
            out.println("Variants: " + String.join(", ", latency.getVariantsList()) + ".");
        }
        out.printf("%nOne handover at a time, in us, beside a bare relay of the same hops:%n%n");
        Table table = new Table(
                "handover", ">messages", ">bytes", ">timed", ">p50", ">relay", ">ratio", ">p99", ">relay", ">ratio");
        for (KindMeasurement kind : timedKinds()) {
            Latency lab = kind.getLatency();
            Optional<Relay.Timing> relay = floorOf(kind);
            table.row(
                    kind.getKind(),
                    kind.getMessages(),
                    kind.getBytes(),
                    Table.number((double) lab.getCount()),
                    Table.number(lab.getP50Us()),
                    relay.map(bare -> Table.number(bare.p50Micros())).orElse("-"),
                    relay.map(bare -> Table.decimal(lab.getP50Us() / bare.p50Micros(), 2))
                            .orElse("-"),
                    Table.number(lab.getP99Us()),
                    relay.map(bare -> Table.number(bare.p99Micros())).orElse("-"),
                    relay.map(bare -> Table.decimal(lab.getP99Us() / bare.p99Micros(), 2))
                            .orElse("-"));
        }
        table.print(out, "  ");
        if (latency.getTimeLimited()) {
            out.println("  The time limit ended the warm-up or the timing early; --time-limit raises it.");
        }
        printBytes(out);
        printRates(out);
    }

    private void printBytes(PrintWriter out) {
        out.printf("%nWhat the bytes are:%n%n");
        Table table = new Table("handover", ">keys", ">MACs", ">identifiers", ">parameters", ">framing");
        for (KindMeasurement kind : latency.getKindsList()) {
            ByteSplit split = kind.getByteSplit();
            if (kind.hasByteSplit()) {
                table.row(
                        kind.getKind(),
                        split.getKeys(),
                        split.getMacs(),
                        split.getIdentifiers(),
                        split.getParameters(),
                        split.getFraming());
            }
        }
        table.print(out, "  ");
    }

    private void printRates(PrintWriter out) {
        if (Double.isNaN(rate(handovers))) {
            return;
        }
        out.printf("%nWith %s UEs:%n%n", Table.number(settings.ues()));
        Table rates = new Table("", "", "");
        rates.row(
                "Xn handovers a second",
                Table.number(rate(handovers)),
                Table.decimal(handoverRatio(), 1) + " times the relay's one-at-a-time rate");
        if (!Double.isNaN(rate(registrations))) {
            rates.row(
                    "registrations a second",
                    Table.number(rate(registrations)),
                    complete()
                            ? Table.number(100 * rate(registrations) / curveCeiling) + "% of the "
                                    + Table.number(curveCeiling) + " that X25519 alone allows"
                            : "");
        }
        if (!Double.isNaN(heapBytesPerUe)) {
            rates.row("live heap for a UE", Table.number(heapBytesPerUe), "bytes, all nodes together");
        }
        rates.row("failed procedures", failed(), "");
        rates.print(out, "  ");
    }

    private List<KindMeasurement> timedKinds() {
        return latency.getKindsList().stream()
                .filter(kind -> kind.getLatency().getCount() > 0)
                .toList();
    }

    /** Not a number if the load never got to its measured part. */
    private static double rate(LoadReport load) {
        return load.getSeconds() > 0 ? load.getPerSecond() : Double.NaN;
    }

    private double handoverRatio() {
        Relay.Timing relay = floor.get(RelayNode.Route.XN);
        return relay == null ? Double.NaN : rate(handovers) / relay.perSecond();
    }

    /** X2 and S1 have the hops of Xn and N2. The relay has no route between two cores. */
    private Optional<Relay.Timing> floorOf(KindMeasurement kind) {
        return switch (kind.getKind()) {
            case "xn_horizontal", "xn_vertical", "x2_horizontal", "x2_vertical" ->
                Optional.ofNullable(floor.get(RelayNode.Route.XN));
            case "n2", "n2_rekey", "s1" -> Optional.ofNullable(floor.get(RelayNode.Route.N2));
            default -> Optional.empty();
        };
    }
}
