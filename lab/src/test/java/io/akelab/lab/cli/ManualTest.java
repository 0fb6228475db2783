package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.akelab.lab.plugin.Jars;
import io.akelab.spi.internal.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the manual to the product. */
class ManualTest {
    private static final String ANY_LINES = "...";
    /** Times, and the ports of nodes. */
    private static final Pattern VARYING =
            Pattern.compile("[0-9,]+(?= us| +\\|)| \\(cold: [^)]*\\)|(?<=127\\.0\\.0\\.1:)(?!7700)[0-9]+");
    /** Their figures depend on the machine or on chance, but for those that must be 0. */
    private static final Set<String> MEASURING = Set.of("load", "sweep", "simulate");

    private static final Pattern FIGURE = Pattern.compile("(?!0 failed)[0-9][0-9,.]*");
    private static final Pattern SLOW =
            Pattern.compile("(?m)^\\$ \\S*akelab (bench|load|sweep|simulate|experiment linkability)\\b");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    @AfterEach
    void unloadPlugins() {
        Catalogue.use(List.of());
    }

    static Stream<ManualPage> quickPages() throws IOException {
        return withOutput().filter(page -> !SLOW.matcher(page.text()).find());
    }

    static Stream<ManualPage> slowPages() throws IOException {
        return withOutput().filter(page -> SLOW.matcher(page.text()).find());
    }

    private static Stream<ManualPage> withOutput() throws IOException {
        return ManualPage.all().stream().filter(page -> page.text().contains("```console"));
    }

    @ParameterizedTest
    @MethodSource("quickPages")
    void eachCommandPrintsWhatThePageShows(ManualPage page) throws Exception {
        follow(page);
    }

    /** A measurement, a simulation or an attack on many UEs takes many seconds, so these run only with the other slow tests. */
    @Tag("desktop")
    @ParameterizedTest
    @MethodSource("slowPages")
    void eachMeasurementPrintsWhatThePageShows(ManualPage page) throws Exception {
        follow(page);
    }

    private void follow(ManualPage page) throws IOException, InterruptedException {
        if (page.text().contains("--plugin target/variant.jar")) {
            Files.move(
                    Jars.example(folder),
                    Files.createDirectory(folder.resolve("target")).resolve("variant.jar"));
            Files.copy(Cli.ROOT.resolve("examples/variant/scenario.yaml"), folder.resolve("scenario.yaml"));
        }
        try (Terminal terminal = new Terminal(folder)) {
            for (ManualPage.Block block : page.blocks()) {
                if (block.savedAs() != null) {
                    Files.writeString(folder.resolve(block.savedAs()), block.text());
                } else if (block.language().equals("console")) {
                    for (String exchange : block.text().split("(?m)^(?=\\$ )", -1)) {
                        compare(terminal, page, exchange.lines().toList());
                    }
                }
            }
        }
    }

    private static void compare(Terminal terminal, ManualPage page, List<String> lines) throws InterruptedException {
        List<String> arguments = ManualPage.arguments(lines.get(0).replaceFirst("^\\$ ", ""));
        assertThat(arguments)
                .as("%s: a command of the launcher in %s", page, lines.get(0))
                .isNotEmpty();
        Cli result = terminal.run(arguments);
        boolean measures = MEASURING.contains(arguments.get(0));
        String shown = lines.stream()
                .skip(1)
                .map(line -> line.strip().equals(ANY_LINES) ? "(?s:.*)" : Pattern.quote(plain(line, measures)))
                .collect(Collectors.joining());
        assertThat(Pattern.matches(shown, plain(result.out(), measures)))
                .withFailMessage(
                        "%s shows%n%s%nbut the command printed%n%s%s",
                        page, String.join("\n", lines), result.out(), result.err())
                .isTrue();
        boolean showsFailure = lines.stream().anyMatch(line -> line.strip().startsWith("FAIL"));
        assertThat(result.status())
                .as("%s: the exit status of %s%n%s", page, lines.get(0), result.err())
                .isEqualTo(showsFailure ? 1 : 0);
    }

    @Test
    void theReadmesCommandsSucceed() throws Exception {
        List<List<String>> commands = shellCommands(ManualPage.read(Cli.ROOT.resolve("README.md")));
        assertThat(commands).contains(List.of("demo"));
        for (List<String> command : commands) {
            try (Terminal terminal = new Terminal(folder)) {
                terminal.run(command).succeeded();
            }
        }
    }

    /** These need another machine, a database or a long time, so they are only parsed. */
    @Test
    void theOtherCommandsHaveOptionsAndFilesThatExist() throws IOException {
        for (ManualPage page : ManualPage.all()) {
            for (List<String> command : shellCommands(page)) {
                assertThatCode(() -> Terminal.COMMANDS.parseArgs(command.toArray(String[]::new)))
                        .as("%s: %s", page, command)
                        .doesNotThrowAnyException();
                command.stream()
                        .filter(word -> word.matches("(scenarios|examples)/.*") && !word.contains("/target/"))
                        .forEach(name -> assertThat(Cli.ROOT.resolve(name))
                                .as("%s", page)
                                .exists());
            }
        }
    }

    @Test
    void eachLinkLeadsSomewhereAndTheReadmeLeadsToEachPage() throws IOException {
        String readme = Files.readString(Cli.ROOT.resolve("README.md"));
        for (ManualPage page : ManualPage.all()) {
            assertThat(page.toString().equals("README.md") || readme.contains("(" + page + ")"))
                    .as("the README links to %s", page)
                    .isTrue();
            LINK.matcher(page.prose()).results().forEach(link -> {
                Path target =
                        link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
                assertThat(target).as("%s: %s", page, link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(ManualPage.read(target).anchors())
                            .as("%s: %s", page, link.group())
                            .contains(link.group(2));
                }
            });
        }
    }

    @Test
    void theGeneratedPagesAreCurrent() throws IOException {
        List<String> written =
                Cli.run("reference", folder).succeeded().out().lines().toList();
        assertThat(written).hasSize(4);
        for (String file : written) {
            Path name = Path.of(file).getFileName();
            assertThat(Files.readString(Cli.ROOT.resolve("docs/reference").resolve(name)))
                    .withFailMessage("docs/reference/%s is out of date; run: ./akelab reference docs/reference", name)
                    .isEqualTo(Files.readString(Path.of(file)));
        }
    }

    @Test
    void theGeneratorReplacesNoPageThatSomebodyWrote() throws IOException {
        Path own = Files.writeString(folder.resolve("steps.md"), "My notes");
        assertThat(Cli.run("reference", folder).refusal()).contains("steps.md is not a generated page");
        assertThat(own).hasContent("My notes");
        assertThat(folder.resolve("api.md")).doesNotExist();
    }

    private static List<List<String>> shellCommands(ManualPage page) {
        return page.blocks().stream()
                .filter(block -> block.language().equals("sh"))
                .flatMap(block -> block.text().lines())
                .map(ManualPage::arguments)
                .filter(arguments -> !arguments.isEmpty())
                .toList();
    }

    /** Without what varies from run to run, empty lines and the padding of columns. */
    private static String plain(String text, boolean measures) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> (measures ? FIGURE : VARYING)
                                .matcher(line)
                                .replaceAll("")
                                .strip()
                                .replaceAll(" +", " ") + "\n")
                .collect(Collectors.joining());
    }
}
