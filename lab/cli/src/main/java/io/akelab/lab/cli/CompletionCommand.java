package io.akelab.lab.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh. Load it with: source <(akelab completion)")
final class CompletionCommand implements Callable<Integer> {
    @picocli.CommandLine.Spec
    picocli.CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() {
        picocli.CommandLine root = requireNonNull(spec).root().commandLine();
        root.getOut().print(AutoComplete.bash("akelab", root));
        return 0;
    }
}
