package io.akelab.lab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One page of the manual, as a reader meets it. */
record ManualPage(Path file, String text) {
    private static final Pattern BLOCK =
            Pattern.compile("(?ms)(?:Save\\s+this\\s+as\\s+`(\\S+)`(?:(?!```).)*)?^```(\\w*)\\n(.*?)^```");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

    /** A fenced block. {@code savedAs} is the name under which the text before it tells the reader to save it. */
    record Block(@Nullable String savedAs, String language, String text) {}

    static List<ManualPage> all() throws IOException {
        try (Stream<Path> docs = Files.walk(Cli.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of("README.md", "CONTRIBUTING.md").map(Cli.ROOT::resolve), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ManualPage::read)
                    .toList();
        }
    }

    static ManualPage read(Path file) {
        try {
            return new ManualPage(file, Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With each command on one line. */
    List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(block ->
                        new Block(block.group(1), block.group(2), block.group(3).replaceAll("\\\\\\n *", "")))
                .toList();
    }

    String prose() {
        return text.replaceAll("(?ms)^```.*?^```", "");
    }

    /** As GitHub makes them from the headings. */
    List<String> anchors() {
        return prose().lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** The arguments of a shell line that starts the launcher; none for any other line. */
    static List<String> arguments(String line) {
        List<String> words = WORD.matcher(line)
                .results()
                .map(word -> word.group())
                .takeWhile(word -> !word.matches("#.*|[&|<>;].*"))
                .dropWhile(word -> word.matches("[A-Z_]+=.*"))
                .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .toList();
        return words.isEmpty() || !words.get(0).matches("(\\./)?akelab") ? List.of() : words.subList(1, words.size());
    }

    @Override
    public String toString() {
        return Cli.ROOT.relativize(file).toString();
    }
}
