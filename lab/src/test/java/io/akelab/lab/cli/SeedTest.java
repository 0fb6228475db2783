package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedTest {
    /** RANDs, keys, fingerprints, GUTIs and radio identities. */
    private static final Pattern VALUE = Pattern.compile("[0-9a-f]{16,}|(rnti|n2)/\\w+/[0-9a-f]+");

    @ParameterizedTest
    @ValueSource(strings = {"handovers.yaml", "interworking/grand-tour.yaml", "experiments/seai.yaml"})
    void theSameSeedGivesTheSameValues(String scenario) {
        assertThat(values(scenario, "--seed", "7")).isNotEmpty().isEqualTo(values(scenario, "--seed", "7"));
    }

    @Test
    void anotherSeedOrNoneGivesOthers() {
        List<String> guti = Stream.of(run("--seed", "7"), run("--seed", "8"), run(), run())
                .map(step -> step.get("guti").getAsString())
                .toList();

        assertThat(guti).doesNotHaveDuplicates();
    }

    @Test
    void onlyASeededRunIsLabelled() {
        assertThat(run("--seed", "0").getAsJsonArray("variants"))
                .extracting(JsonElement::getAsString)
                .containsExactly("seed=0 (weakened)");
        assertThat(run().has("variants")).isFalse();
    }

    @Test
    void aRunningLabCannotBeSeeded() {
        assertThat(Cli.run("run", Cli.ROOT.resolve("scenarios/handovers.yaml"), "--seed", "7", "--lab", "127.0.0.1:1")
                        .refusal())
                .contains("--seed is for a lab of the command's own");
    }

    private static JsonObject run(String... options) {
        return command("handovers.yaml", options)
                .json()
                .getAsJsonArray("steps")
                .get(0)
                .getAsJsonObject();
    }

    /** Sorted, since two nodes that work at once may report in either order. */
    private static List<String> values(String scenario, String... options) {
        String json = command(scenario, options).out().replaceAll("\"time_unix_nanos\": [0-9]+", "");
        return VALUE.matcher(json)
                .results()
                .map(MatchResult::group)
                .distinct()
                .sorted()
                .toList();
    }

    private static Cli command(String scenario, String... options) {
        List<Object> words = new ArrayList<>(
                List.of("run", Cli.ROOT.resolve("scenarios/" + scenario), "--json", "--show-keys", "--trace"));
        words.addAll(List.of(options));
        return Cli.run(words.toArray()).succeeded();
    }
}
