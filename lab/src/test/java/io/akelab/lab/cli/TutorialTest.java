package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md, and holds what they print against the page. */
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)(?:Save this as `(\\S+)`[^`]*)?^```\\w+\\n(.*?)^```");
    private static final Pattern TIME = Pattern.compile("[0-9,]+(?= us| +\\|)| \\(cold: [^)]*\\)");
    private static final String PROMPT = "$ ./akelab ";
    private static final String ANY_LINES = "...";

    @TempDir
    Path folder;

    private Thread lab;
    private String address;

    @AfterEach
    void stop() throws InterruptedException {
        lab.interrupt();
        lab.join();
    }

    @Test
    void everyCommandPrintsWhatThePageShows() throws Exception {
        Matcher block = BLOCK.matcher(Files.readString(Cli.ROOT.resolve("docs/tutorial.md")));
        while (block.find()) {
            if (block.group(1) != null) {
                Files.writeString(folder.resolve(block.group(1)), block.group(2));
                continue;
            }
            for (String exchange : block.group(2).split("(?m)^(?=\\$ )", -1)) {
                List<String> lines = exchange.lines().toList();
                assertThat(lines.get(0)).startsWith(PROMPT);
                String printed = run(lines.get(0).substring(PROMPT.length()));
                assertThat(plain(printed)).as(lines.get(0)).matches(pattern(lines.subList(1, lines.size())));
            }
        }
        assertThat(folder.resolve("rogue.html")).isNotEmptyFile();
    }

    private String run(String command) throws InterruptedException {
        if (command.equals("up")) {
            return up();
        }
        String where = command.startsWith("run ") ? "" : " --lab " + address;
        Cli result = Cli.run(Stream.of((command + where).split(" ", -1))
                .map(word -> word.matches("\\w+\\.(csv|yaml|html)") ? folder.resolve(word) : word)
                .toArray());
        assertThat(result.status()).as(result.err()).isEqualTo(result.out().startsWith("FAIL") ? 1 : 0);
        return result.out();
    }

    /** On a free port and with a store of its own, as the reader's lab may be running. */
    private String up() throws InterruptedException {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        String store = folder.resolve("store.db").toString();
        lab = new Thread(() -> Main.run(out, out, "up", "--listen", "127.0.0.1:0", "--store", store));
        lab.start();
        while (lab.isAlive() && !text.toString().contains("console")) {
            Thread.sleep(50);
        }
        address = text.toString().replaceFirst("(?s).*? at (\\S+)\\. .*", "$1");
        return text.toString().replace(address, "127.0.0.1:7700");
    }

    private static String pattern(List<String> shown) {
        return shown.stream()
                .map(line -> line.equals(ANY_LINES) ? "(?s:.*)" : Pattern.quote(plain(line)))
                .collect(Collectors.joining());
    }

    /** Without times, empty lines and the padding of columns. */
    private static String plain(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> TIME.matcher(line).replaceAll("").strip().replaceAll(" +", " ") + "\n")
                .collect(Collectors.joining());
    }
}
