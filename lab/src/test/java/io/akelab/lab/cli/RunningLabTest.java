package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that drive a running lab. Each test has UEs of its own. */
@WithLab
class RunningLabTest {
    private static TestLab lab;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(TestLab given) {
        lab = given;
    }

    private static Cli run(String line, Object... more) {
        return Cli.run(Stream.of(new Object[] {"--lab", lab.address()}, line.split(" "), more)
                .flatMap(Stream::of)
                .toArray());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), text);
    }

    @Test
    void stepsAreCommandsAndStatusShowsTheirEffect() {
        assertThat(run("register ue1 --cell gnb1").succeeded().out()).contains("connected in gnb1");
        JsonObject handover = run("handover ue1 --to gnb2 --via n2 --rekey --json")
                .succeeded()
                .json();

        assertThat(handover.get("kind").getAsString()).isEqualTo("n2_rekey");
        assertThat(handover.has("keys")).isFalse();
        assertThat(run("status").succeeded().out()).containsPattern("ue1 +imsi-001010000000001 +connected +gnb2");
        assertThat(run("status ue1 --show-keys").succeeded().out()).containsPattern("k_gnb +ue, cell +[0-9a-f]{64}");
        assertThat(run("handover ue1 --to gnb3 --trace --show-keys").succeeded().out())
                .contains("k_gnb = KDF(", "pci 3", "->|");
    }

    @Test
    void aWrongNameIsBadInputAndAWrongMomentIsAFailure() {
        assertThat(run("register ue2 --cell gbn1").refusal()).contains("did you mean 'gnb1'?");
        assertThat(run("handover ue2 --to gnb2").status()).isOne();
    }

    @Test
    void aScenarioStopsAtAnUnmetExpectationAndGivesItsLine() throws IOException {
        Cli result = run("run", file("""
                steps:
                  - register: {ue: ue3, cell: gnb1}
                  - handover: {ue: ue3, to: gnb2}
                    expect: {derivation: vertical}
                  - release: {ue: ue3}
                """));

        assertThat(result.status()).isOne();
        assertThat(result.out())
                .contains("file:3: derivation: expected vertical, found horizontal", "Stopped at step 2 of 3.");
    }

    @Test
    void anImportedSubscriberRegistersAndOneOfAnotherNetworkIsRefused() throws IOException {
        String row = "name,imsi,ki,opc\nvisitor,%s,00112233445566778899001122334455,000102030405060708090a0b0c0d0e0f\n";

        assertThat(run("subscribers import", file(row.formatted("999700000000077")))
                        .refusal())
                .contains("file:2:", "PLMN 001/01");
        run("subscribers import", file(row.formatted("001010000000077"))).succeeded();
        assertThat(run("register visitor --cell gnb1").succeeded().out()).contains("connected");
    }

    @Test
    void watchPrintsAUesEvents() throws Exception {
        CompletableFuture<Cli> watch = CompletableFuture.supplyAsync(
                () -> run("watch ue4 --count 3 --json"), task -> new Thread(task).start());
        while (!watch.isDone()) {
            run("register ue4 --cell gnb1").succeeded();
        }

        assertThat(watch.get().succeeded().out().lines())
                .hasSize(3)
                .allMatch(line -> JsonParser.parseString(line)
                        .getAsJsonObject()
                        .get("ue")
                        .getAsString()
                        .equals("ue4"));
    }

    @Test
    void trafficUsesSubscribersOfItsOwn() {
        assertThat(run("traffic --steps 60 --rate 1000").succeeded().out()).contains("60 steps, 0 failed");
        assertThat(run("status").succeeded().out()).contains("traffic1", "traffic4");
    }

    @Test
    void loadGivesARowForEachProcedure() {
        List<String> csv = run("load --ues 20 --rate 200 --duration 500ms --mix n2=1,idle=1 --csv")
                .succeeded()
                .out()
                .lines()
                .toList();

        assertThat(csv.get(0)).startsWith("procedure,completed,failed,per_second");
        assertThat(csv.subList(1, csv.size()))
                .hasSize(2)
                .allMatch(row -> row.matches("(n2|idle),[1-9][0-9]*,0(,[0-9.]+){8}"));
    }

    @Test
    void benchHoldsEachKindAgainstItsRelay() {
        JsonObject bench = run("bench --rounds 20 --warm-up 5 --ues 20 --duration 500ms --json")
                .succeeded()
                .json();

        assertThat(bench.getAsJsonObject("latency").keySet())
                .containsExactly("xn_horizontal", "xn_vertical", "n2", "n2_rekey");
        JsonObject n2 = bench.getAsJsonObject("latency").getAsJsonObject("n2_rekey");
        double floor = bench.getAsJsonObject("floor")
                .getAsJsonObject("n2")
                .get("p50_us")
                .getAsDouble();
        assertThat(n2.get("p50_ratio").getAsDouble())
                .isCloseTo(n2.get("p50_us").getAsDouble() / floor, org.assertj.core.data.Offset.offset(0.01));
        assertThat(bench.get("handovers_per_second").getAsDouble()).isPositive();
        assertThat(bench.get("registrations_per_second").getAsDouble()).isPositive();
    }
}
