package io.akelab.lab.cli;

import io.akelab.lab.files.InputException;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.PluginException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --plugin}, which is read before the command is, since a plug-in changes what a command accepts. */
final class PluginOption {
    private static final String NAME = "--plugin";

    /** The commands whose help lists it. Every other accepts it too. */
    private static final Set<String> LISTED_BY = Set.of(
            "run",
            "up",
            "node",
            "bench",
            "sweep",
            "load",
            "deploy",
            "schema",
            "simulate",
            "conform",
            "experiment",
            "prove",
            "recording",
            "variants");

    private PluginOption() {}

    /** Loads the plug-ins that the environment and these words name, and returns the other words. */
    static List<String> load(List<String> words) {
        List<Path> plugins = new ArrayList<>(Catalogue.fromEnvironment());
        List<String> rest = new ArrayList<>();
        for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
            String word = each.next();
            if (rest.contains("--") || !(word.equals(NAME) || word.startsWith(NAME + "="))) {
                rest.add(word);
                continue;
            }
            String jar = !word.equals(NAME) ? word.substring(NAME.length() + 1) : each.hasNext() ? each.next() : "";
            if (jar.isEmpty()) {
                throw new InputException(NAME + ": expected a jar");
            }
            plugins.add(Path.of(jar));
        }
        try {
            Catalogue.use(plugins);
        } catch (PluginException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
        return rest;
    }

    static void addToHelp(CommandSpec command) {
        if (LISTED_BY.contains(command.name())) {
            command.addOption(OptionSpec.builder(NAME)
                    .paramLabel("JAR")
                    .type(String.class)
                    .description("Loads the variants in a jar, or in a folder of jars. It may be repeated, and adds to "
                            + Catalogue.VARIABLE + ".")
                    .build());
        }
    }
}
