package io.akelab.lab.cli;

import io.akelab.arpf.store.StoreException;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.InputException;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.credentials.CredentialsException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one line and an exit status. */
final class Errors {
    private static final Logger LOG = LoggerFactory.getLogger(Errors.class);
    private static final int INTERRUPTED = 130;

    private Errors() {}

    static int usage(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        if (String.valueOf(failure.getMessage()).equals("Missing required subcommand")) {
            command.usage(command.getErr());
            return Main.BAD_INPUT;
        }
        String problem = failure instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unmatched(command, unmatched.getUnmatched().get(0))
                : reworded(String.valueOf(failure.getMessage()));
        command.getErr().println("akelab: " + InputException.withoutKeys(problem));
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Main.BAD_INPUT;
    }

    /** Picocli's message, in the form that every other error has. */
    private static String reworded(String message) {
        return message.replaceFirst("^Error: ", "")
                .replaceFirst("^Invalid value for option '([^']+)'[^:]*", "$1")
                .replaceFirst("^Invalid value for positional parameter [^(]*\\(([^)]+)\\)", "$1")
                .replaceFirst("^positional parameter [^(]*\\(([^)]+)\\) requires .*", "expected $1")
                .replaceFirst("^Missing required parameter for option '([^']+)' \\((.*)\\)", "$1: expected $2")
                .replaceFirst("^Missing required (?:option|parameter)s?: ", "expected ")
                .replaceFirst("^Unknown subcommand ('.*')\\.", "no command named $1")
                .replaceFirst("('.*') is not an? (?:int|long|double)$", "expected a number, found $1");
    }

    private static String unmatched(CommandLine command, String word) {
        if (word.startsWith("-")) {
            List<String> options = command.getCommandSpec().options().stream()
                    .map(option -> option.longestName())
                    .toList();
            return Names.unknown("option", word.replaceFirst("=.*", ""), options);
        }
        return command.getSubcommands().isEmpty()
                ? "did not expect " + Names.quote(word)
                : Names.unknown("command", word, command.getSubcommands().keySet());
    }

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return report(failure.getCause(), err);
        }
        if (failure instanceof InterruptedException
                || failure instanceof CancellationException
                || Thread.currentThread().isInterrupted()) {
            return INTERRUPTED;
        }
        LOG.debug("the command failed", failure);
        err.println("akelab: " + message(failure));
        return blamesInput(failure) ? Main.BAD_INPUT : Main.FAILED;
    }

    private static String message(Throwable failure) {
        if (failure instanceof StatusRuntimeException call) {
            Status status = call.getStatus();
            return status.getCode() == Status.Code.UNAVAILABLE && status.getCause() != null
                    ? "lost the connection to the lab"
                    : Objects.requireNonNullElse(
                            status.getDescription(), status.getCode().toString());
        }
        boolean ours = failure.getClass().getName().startsWith("io.akelab.");
        return ours
                ? String.valueOf(failure.getMessage())
                : InputException.withoutKeys(failure.toString()) + "; AKELAB_LOG=debug shows where";
    }

    private static boolean blamesInput(Throwable failure) {
        if (failure instanceof StoreException store) {
            return store.kind() == StoreException.Kind.CONFLICT || store.kind() == StoreException.Kind.UNUSABLE;
        }
        return failure instanceof InputException
                || failure instanceof SpecException
                || failure instanceof CredentialsException
                || (failure instanceof StatusRuntimeException call && LabClient.blamesInput(call.getStatus()));
    }
}
