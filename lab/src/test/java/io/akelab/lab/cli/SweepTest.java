package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SweepTest {
    @TempDir
    Path folder;

    @Test
    void theShippedSweepDrawsItsFourCurves() throws Exception {
        Path svg = folder.resolve("plot.svg");
        JsonObject result = Cli.run(
                        "sweep",
                        Cli.ROOT.resolve("examples/sweeps/backhaul-delay.yaml"),
                        "--vary",
                        "links[0].delay=0ms,2ms",
                        "--repeat",
                        6,
                        "--warm-up",
                        "10ms",
                        "--svg",
                        svg,
                        "--json")
                .succeeded()
                .json();

        assertThat(result.get("command").getAsString())
                .startsWith("akelab sweep ")
                .contains(" 'links[0].delay=0ms,2ms' ");
        assertThat(points(result)).hasSize(8).allSatisfy(point -> {
            assertThat(point.get("n").getAsInt()).isEqualTo(6);
            assertThat(point.get("p50_us").getAsDouble())
                    .isBetween(
                            point.get("p50_low_us").getAsDouble(),
                            point.get("p50_high_us").getAsDouble());
            assertThat(point.getAsJsonObject("byte_split").asMap().values().stream()
                            .mapToInt(JsonElement::getAsInt)
                            .sum())
                    .isPositive()
                    .isEqualTo(point.get("bytes").getAsInt());
        });
        // No machine can be faster than the delays: Xn crosses the backhaul five times, and N2 six.
        assertThat(points(result).get(4).get("p50_low_us").getAsDouble()).isGreaterThan(5 * 2_000);
        assertThat(points(result).get(5).get("p50_low_us").getAsDouble()).isGreaterThan(6 * 2_000);
        assertThat(points(result).get(6).get("bytes").getAsInt())
                .isGreaterThan(points(result).get(4).get("bytes").getAsInt());
        Document plot = parse(svg);
        assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(4);
        assertThat(plot.getDocumentElement().getTextContent())
                .contains(
                        "One-way backhaul delay (ms)",
                        "Xn with the target's secret",
                        "SEAI",
                        "95% confidence",
                        "akelab sweep",
                        "cores");
    }

    @Test
    void severalFieldsGiveEveryChoiceAndAUsersTextStaysText() throws Exception {
        Path file = lab("""
                cells: [{name: a, xn: [b]}, {name: b}]
                sweep: {curves: [{name: '=1+1, "<b>&', kind: n2}]}
                """);
        Path csv = folder.resolve("points.csv");
        Path svg = folder.resolve("plot.svg");

        Cli sweep = Cli.run(
                        "sweep",
                        file,
                        "--vary",
                        "security.nea=1,2",
                        "--vary",
                        "cells[1].pci=7,300",
                        "--repeat",
                        2,
                        "--warm-up",
                        0,
                        "--csv",
                        csv,
                        "--svg",
                        svg)
                .succeeded();

        assertThat(sweep.out()).containsPattern("(?m)^2 +300 +=1").contains("no 95% interval");
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines.get(0))
                .startsWith("security.nea,cells[1].pci,curve,kind,n,")
                .endsWith(",version,machine,command");
        assertThat(lines.stream().skip(1).map(line -> line.substring(0, line.indexOf(",\""))))
                .containsExactly("1,7", "1,300", "2,7", "2,300");
        assertThat(lines.get(1)).contains(",\"'=1+1, \"\"<b>&\",n2,2,");
        assertThat(parse(svg).getDocumentElement().getTextContent()).contains("=1+1, \"<b>&, cells[1].pci 300");
    }

    @Test
    void anInterruptGivesTheFiguresSoFar() throws Exception {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Path csv = folder.resolve("points.csv");
        String[] words = {
            "sweep",
            lab("{}").toString(),
            "--vary",
            "security.nea=1,2",
            "--kinds",
            "n2",
            "--repeat",
            "40",
            "--vary",
            "links[0].delay=2ms",
            "--warm-up",
            "0",
            "--json",
            "--csv",
            csv.toString()
        };
        Thread command = new Thread(() -> Main.run(new PrintWriter(out), new PrintWriter(err), words));
        command.start();
        while (command.isAlive() && !err.toString().contains("round 11")) {
            Thread.sleep(10);
        }
        command.interrupt();
        command.join();

        JsonObject result = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertThat(err.toString()).contains("figures so far");
        assertThat(result.get("complete").getAsBoolean()).isFalse();
        List<Integer> counts =
                points(result).stream().map(point -> point.get("n").getAsInt()).toList();
        assertThat(counts.get(0))
                .as("the points take turns")
                .isGreaterThanOrEqualTo(10)
                .isBetween(counts.get(1) - 1, counts.get(1) + 1);
        assertThat(Files.readAllLines(csv)).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --repeat 3                                      | expected a field to vary
            --vary links[0].delay                           | expected PATH=A,B,C
            --vary links[0].dealy=1ms                       | did you mean
            --vary links[0].delay=1ms,5                     | with links[0].delay=5:
            --vary links[3].delay=1ms                       | expected an index up to 0
            --vary links..delay=1ms                         | expected a path such as
            --vary security.nea=1,1                         | expected each value
            --vary security.nea=1 --vary security.nea=2     | once
            --vary security.nea=1,9                         | security.nea=9
            --vary security.nea=1 --kinds seai              | no handover of the kind
            --vary security.nea=1 --repeat 0                | expected 1 to
            --vary security.nea=1 --svg no-folder/plot.svg  | its folder does not exist
            """)
    void badInputIsRefusedBeforeAnyLabStarts(String options, String problem) throws IOException {
        List<Object> words = new ArrayList<>(List.of("sweep", lab("{}")));
        words.addAll(List.of(options.split(" ", -1)));

        assertThat(Cli.run(words.toArray()).refusal()).startsWith("akelab: ").contains(problem);
    }

    private Path lab(String text) throws IOException {
        return Files.writeString(folder.resolve("lab.yaml"), text);
    }

    private static List<JsonObject> points(JsonObject result) {
        return result.getAsJsonArray("points").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static Document parse(Path svg) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    }
}
