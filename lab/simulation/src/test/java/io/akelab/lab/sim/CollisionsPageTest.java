package io.akelab.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.runtime.internal.collision.Collisions;
import io.akelab.runtime.internal.collision.Resolution;
import io.akelab.runtime.internal.collision.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CollisionsPageTest {
    @ParameterizedTest
    @EnumSource(Stage.class)
    void showsTheRulesThatTheNodesFollow(Stage stage) throws IOException {
        String row = Stream.concat(
                        Stream.of(stage.name().substring(stage.name().indexOf('_') + 1)),
                        Collisions.row(stage).values().stream().map(Resolution::name))
                .collect(Collectors.joining(" | ", "| ", " |"));
        assertThat(Files.readAllLines(Path.of(System.getProperty("akelab.root"), "docs/collisions.md")))
                .contains(row.toLowerCase(Locale.ROOT));
    }
}
