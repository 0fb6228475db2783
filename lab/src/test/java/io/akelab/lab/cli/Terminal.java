package io.akelab.lab.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs a page's commands in this JVM, as if in a checkout. What they write goes to a folder of the test's. */
final class Terminal implements AutoCloseable {
    static final CommandLine COMMANDS = Main.commandLine("");

    private static final String USUAL_ADDRESS = "127.0.0.1:7700";
    private static final Set<String> WITH_OWN_LAB = Set.of("demo", "run", "bench", "load");
    /** Options that shorten a measurement, which are added unless the page gives them. */
    private static final Map<String, List<String>> SHORTER = Map.of(
            "bench", List.of("--rounds=20", "--warm-up=20", "--ues=20", "--duration=100ms"),
            "sweep", List.of("--repeat=6", "--warm-up=0s"));

    private final Path folder;
    private @Nullable Thread lab;
    private String address = USUAL_ADDRESS;

    Terminal(Path folder) {
        this.folder = folder;
    }

    Cli run(List<String> arguments) throws InterruptedException {
        List<String> words = new ArrayList<>();
        for (String word : arguments) {
            boolean written = !words.isEmpty() && words.get(words.size() - 1).equals("-o");
            words.add(
                    written || word.matches("[\\w/.-]+\\.(csv|yaml|html|db|svg|xml|jar|json|akerec|pcap|pcapng)")
                            ? place(word).toString()
                            : word);
        }
        String command = words.get(0);
        SHORTER.getOrDefault(command, List.of()).stream()
                .filter(option -> !words.contains(option.replaceFirst("=.*", "")))
                .forEach(words::add);
        if (command.equals("up")) {
            return up(words);
        }
        if (lab != null && !WITH_OWN_LAB.contains(command) && !words.contains("--store") && takesLab(words)) {
            words.add("--lab=" + address);
        }
        Cli result = Cli.run(words.toArray());
        return new Cli(result.status(), asTheReaderSees(result.out()), result.err());
    }

    private Path place(String name) {
        return name.contains("/") && Files.exists(Cli.ROOT.resolve(name))
                ? Cli.ROOT.resolve(name)
                : folder.resolve(name);
    }

    private static boolean takesLab(List<String> words) {
        CommandLine command = requireNonNull(COMMANDS.getSubcommands().get(words.get(0)), words.get(0));
        return command.getSubcommands()
                        .getOrDefault(words.get(Math.min(1, words.size() - 1)), command)
                        .getCommandSpec()
                        .findOption("--lab")
                != null;
    }

    /** On a free port and with a store of its own, as the reader's lab may be running. */
    private Cli up(List<String> words) throws InterruptedException {
        close();
        words.addAll(List.of("--listen=127.0.0.1:0", "--no-warm-up", "--store=" + folder.resolve("store.db")));
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        Thread thread = new Thread(() -> Main.run(out, out, words.toArray(String[]::new)));
        lab = thread;
        thread.start();
        while (thread.isAlive() && !text.toString().contains("console")) {
            Thread.sleep(20);
        }
        address = text.toString().replaceFirst("(?s).*? at (\\S+)\\. .*", "$1");
        return new Cli(thread.isAlive() ? 0 : 1, asTheReaderSees(text.toString()), "");
    }

    private String asTheReaderSees(String text) {
        return text.replace(address, USUAL_ADDRESS).replace(folder + "/", "").replace(Cli.ROOT + "/", "");
    }

    @Override
    public void close() {
        if (lab != null) {
            lab.interrupt();
            Uninterruptibles.joinUninterruptibly(lab);
        }
    }
}
