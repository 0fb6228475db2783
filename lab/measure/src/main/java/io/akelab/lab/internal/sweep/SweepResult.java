package io.akelab.lab.internal.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.ByteSplit;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The figures of a sweep, as text, JSON and CSV.
 *
 * @param points those that have been timed at least once
 * @param complete false if the sweep was stopped early
 */
record SweepResult(Origin origin, boolean processes, List<String> paths, List<Point> points, boolean complete) {
    private static final List<String> COLUMNS = List.of(
            "curve",
            "kind",
            "n",
            "messages",
            "bytes",
            "key_bytes",
            "mac_bytes",
            "identifier_bytes",
            "parameter_bytes",
            "framing_bytes",
            "p50_us",
            "p50_low_us",
            "p50_high_us",
            "confidence",
            "variants",
            "version",
            "machine",
            "command");

    void print(PrintWriter out) {
        out.println("AKE Lab " + origin.version() + " on " + origin.hardware());
        out.println(origin.command());
        out.printf(
                "%s. Times are in us: the median, and its 95%% interval.%n%n",
                processes ? "A process for each node" : "All nodes in one JVM");
        Table table = new Table(Stream.concat(
                        paths.stream(), Stream.of("handover", ">n", ">messages", ">bytes", ">p50", ">low", ">high", ""))
                .toArray(String[]::new));
        for (Point point : points) {
            Median median = point.median();
            table.row(Stream.concat(
                            point.values.values().stream(),
                            Stream.of(
                                    point.curve.name(),
                                    point.samples().size(),
                                    point.counted().getMessages(),
                                    point.counted().getBytes(),
                                    Table.number(median.value()),
                                    Table.number(median.low()),
                                    Table.number(median.high()),
                                    point.labels.isEmpty() ? "" : point.variants()))
                    .toArray());
        }
        table.print(out);
        if (!reachesConfidence()) {
            out.printf(
                    "%nFewer than 6 handovers give no 95%% interval, so low and high are then the least and the greatest.%n");
        }
    }

    boolean reachesConfidence() {
        return points.stream().allMatch(point -> point.median().confidence() >= Median.WANTED_CONFIDENCE);
    }

    JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("version", origin.version());
        json.add("hardware", origin.hardware().json());
        json.addProperty("command", origin.command());
        json.addProperty("processes", processes);
        json.addProperty("complete", complete);
        JsonArray array = new JsonArray();
        points.forEach(point -> array.add(json(point)));
        json.add("points", array);
        return json;
    }

    private static JsonObject json(Point point) {
        JsonObject json = new JsonObject();
        JsonObject values = new JsonObject();
        point.values.forEach(values::addProperty);
        json.add("values", values);
        json.addProperty("curve", point.curve.name());
        json.addProperty("kind", point.curve.kind());
        json.addProperty("n", point.samples().size());
        json.addProperty("messages", point.counted().getMessages());
        json.addProperty("bytes", point.counted().getBytes());
        json.add("byte_split", Json.of(point.counted().getByteSplit()));
        Median median = point.median();
        json.add("p50_us", Json.of(median.value()));
        json.add("p50_low_us", Json.of(median.low()));
        json.add("p50_high_us", Json.of(median.high()));
        json.add("confidence", Json.of(median.confidence()));
        JsonArray variants = new JsonArray();
        point.variants().forEach(variants::add);
        json.add("variants", variants);
        JsonArray samples = new JsonArray();
        point.samples().forEach(sample -> samples.add(Json.of(sample)));
        json.add("samples_us", samples);
        return json;
    }

    /** Each row names its origin, so that rows of several files can be put together. */
    String csv() {
        StringBuilder csv = new StringBuilder(line(Stream.concat(paths.stream(), COLUMNS.stream())));
        for (Point point : points) {
            Median median = point.median();
            ByteSplit split = point.counted().getByteSplit();
            csv.append(line(Stream.concat(
                    point.values.values().stream(),
                    Stream.of(
                            point.curve.name(),
                            point.curve.kind(),
                            point.samples().size(),
                            point.counted().getMessages(),
                            point.counted().getBytes(),
                            split.getKeys(),
                            split.getMacs(),
                            split.getIdentifiers(),
                            split.getParameters(),
                            split.getFraming(),
                            Json.of(median.value()),
                            Json.of(median.low()),
                            Json.of(median.high()),
                            Json.of(median.confidence()),
                            String.join("; ", point.variants()),
                            origin.version(),
                            origin.hardware(),
                            origin.command()))));
        }
        return csv.toString();
    }

    private static String line(Stream<?> cells) {
        return cells.map(cell -> cell(String.valueOf(cell))).collect(Collectors.joining(",", "", "\n"));
    }

    /** Quoted as RFC 4180 has it. An apostrophe keeps a spreadsheet from taking text for a formula. */
    private static String cell(String text) {
        String plain = text.matches("(?s)\\s*[-+=@].*") && !text.matches("-[0-9.]+") ? "'" + text : text;
        return plain.matches("[^,\"\\r\\n]*") ? plain : '"' + plain.replace("\"", "\"\"") + '"';
    }
}
