package io.akelab.lab.cli;

import io.akelab.lab.audit.CheckCommand;
import io.akelab.lab.audit.RecordingCommand;
import io.akelab.lab.deploy.DeployCommand;
import io.akelab.lab.deploy.TrafficCommand;
import io.akelab.lab.experiment.ExperimentCommand;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.prove.ProveCommand;
import io.akelab.lab.internal.sweep.SweepCommand;
import io.akelab.lab.local.Logging;
import io.akelab.lab.scenario.StepType;
import io.akelab.lab.sim.SimulateCommand;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code akelab} command. */
@Command(
        name = "akelab",
        description = "A lab 5G network in which every key is really derived and every message crosses a socket.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with 'akelab demo'. 'akelab COMMAND --help' gives a command's options.",
            "Exit status: 0 success, 1 a step or expectation failed, 2 bad input."
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final Duration CLEARING_UP = Duration.ofSeconds(20);
    private static final int HELP_WIDTH = 100;
    /** Each command's factory by name, so that a run loads only the classes of its own command. */
    private static final Map<String, Supplier<Object>> COMMANDS = commands();

    private Main() {}

    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("run", RunCommand::new);
        commands.put("up", UpCommand::new);
        commands.put("node", NodeCommand::new);
        commands.put("status", StatusCommand::new);
        commands.put("watch", WatchCommand::new);
        commands.put("keys", KeysCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("suci", SuciCommand::new);
        commands.put("nas", NasCommand::new);
        commands.put("pdcp", PdcpCommand::new);
        commands.put("subscribers", SubscribersCommand::new);
        commands.put("load", LoadCommand::new);
        commands.put("bench", BenchCommand::new);
        commands.put("sweep", SweepCommand::new);
        commands.put("deploy", DeployCommand::new);
        commands.put("traffic", TrafficCommand::new);
        commands.put("schema", SchemaCommand::new);
        commands.put("reference", ReferenceCommand::new);
        commands.put("variants", VariantsCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("conform", ConformCommand::new);
        commands.put("recording", RecordingCommand::new);
        commands.put("experiment", ExperimentCommand::new);
        commands.put("prove", ProveCommand::new);
        commands.put("completion", CompletionCommand::new);
        commands.put("help", CommandLine.HelpCommand::new);
        return commands;
    }

    public static void main(String[] arguments) {
        DnsCache.shorten();
        Logging.configure();
        CountDownLatch finished = new CountDownLatch(1);
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(main, finished)));
        int status;
        try {
            status = run(writer(System.out), writer(System.err), arguments);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** Runs one command, and returns its exit status. Interrupting the thread has the effect of Ctrl-C. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        List<String> words;
        try {
            words = commandFirst(PluginOption.load(List.of(arguments)));
        } catch (InputException e) {
            int status = Errors.report(e, err);
            err.flush();
            return status;
        }
        CommandLine line =
                commandLine(words.isEmpty() ? "" : words.get(0)).setOut(out).setErr(err);
        try {
            return line.execute(words.isEmpty() ? new String[] {"--help"} : words.toArray(String[]::new));
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Builds the tree of commands. To start sooner, it holds only the wanted command where that is enough. */
    static CommandLine commandLine(String wanted) {
        CommandLine line = new CommandLine(new Main());
        boolean alone =
                COMMANDS.containsKey(wanted) && !Set.of("help", "completion").contains(wanted);
        COMMANDS.forEach((name, command) -> {
            if (!alone || name.equals(wanted)) {
                line.addSubcommand(name, command.get());
            }
        });
        if (!alone) {
            StepType.all().values().forEach(type -> line.addSubcommand(StepCommand.of(type)));
            CommandList.install(line);
        }
        addHelp(line);
        line.getCommandSpec()
                .version("akelab "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)"))
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Prints the version.")
                        .build());
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setParameterExceptionHandler(Errors::usage)
                .setExecutionExceptionHandler((failure, command, parsed) -> Errors.report(failure, command.getErr()));
    }

    private static void addHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (spec.options().stream().anyMatch(OptionSpec::required)) {
            spec.usageMessage().customSynopsis(synopsis(spec));
        }
        PluginOption.addToHelp(spec);
        if (command.getCommandSpec().findOption("--help") == null) {
            command.getCommandSpec()
                    .addOption(OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Prints this help.")
                            .build());
        }
        command.getSubcommands().values().forEach(Main::addHelp);
    }

    /** The short synopsis that picocli writes would hide the options that must be given. */
    private static String synopsis(CommandSpec spec) {
        StringJoiner words = new StringJoiner(" ", spec.qualifiedName() + " ", " [OPTIONS]");
        spec.positionalParameters().forEach(parameter -> words.add(parameter.paramLabel()));
        spec.options().stream()
                .filter(OptionSpec::required)
                .forEach(option -> words.add(option.longestName() + "=" + option.paramLabel()));
        return words.toString();
    }

    /** Lets the common options come before the command, as in {@code akelab --lab HOST:PORT status}. */
    private static List<String> commandFirst(List<String> words) {
        int command = 0;
        while (command < words.size() && words.get(command).matches("--(json|trace|show-keys|lab(=.*)?)")) {
            command += words.get(command).equals("--lab") ? 2 : 1;
        }
        List<String> ordered = new ArrayList<>(words);
        Collections.rotate(ordered, command < words.size() ? -command : 0);
        return ordered;
    }

    private static void interrupt(Thread main, CountDownLatch finished) {
        if (finished.getCount() > 0) {
            main.interrupt();
        }
        try {
            finished.await(CLEARING_UP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
