package io.akelab.lab.audit;

import static java.util.Objects.requireNonNull;

import io.akelab.audit.agreement.AgreementChecker;
import io.akelab.audit.agreement.Verdict;
import io.akelab.audit.recording.RecordingFile;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.Durations;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.internal.command.RunningLabOption;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.runtime.config.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab check}. */
@Command(
        name = "check",
        description =
                "Checks a run for key agreement, key reuse and keys in the wrong hands. It follows a running lab until Ctrl-C, or reads a file.")
public final class CheckCommand implements Callable<Integer> {
    private static final Duration UNTIL_STOPPED = Duration.ofDays(365);

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Events from --save or from 'recording save'.")
    @Nullable
    Path file;

    @Option(names = "--for", paramLabel = "TIME", description = "Stops after this long, such as 30s.")
    @Nullable
    String time;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Also saves the events to a new file. It holds no key.")
    @Nullable
    Path save;

    @Mixin
    RunningLabOption lab = new RunningLabOption();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        Verdict verdict = file == null ? live() : saved(file);
        if (output.json()) {
            output.print(VerdictText.json(verdict));
        } else {
            VerdictText.print(output.out(), verdict);
        }
        return verdict.ok() ? 0 : 1;
    }

    private Verdict saved(Path events) {
        if (time != null || save != null) {
            throw new InputException("--for and --save are for a running lab; give them or a file");
        }
        try {
            return RecordingFile.read(events, AgreementChecker::of).finish();
        } catch (IOException e) {
            throw FileErrors.of(events, e);
        }
    }

    private Verdict live() {
        Duration length = length();
        try (LabClient client = lab.connect()) {
            RecordingHeader header = LiveCheck.header(client);
            try (RecordingFile copy = save == null ? null : RecordingFile.create(save, header);
                    LiveCheck check = LiveCheck.start(client, header, event -> write(copy, event))) {
                output.err()
                        .println("Checking the lab at " + client.address() + ". Ctrl-C stops, and gives the verdict.");
                check.await(length);
                // Ctrl-C is how this command ends, and would cut the last waits and writes short.
                Thread.interrupted();
                return check.finish();
            } catch (IOException e) {
                throw FileErrors.of(requireNonNull(save), e);
            }
        }
    }

    private void write(@Nullable RecordingFile copy, Event event) {
        try {
            if (copy != null) {
                copy.write(event);
            }
        } catch (IOException e) {
            throw FileErrors.of(requireNonNull(save), e);
        }
    }

    private Duration length() {
        try {
            return time == null ? UNTIL_STOPPED : Values.duration("--for", Durations.parse(time));
        } catch (IllegalArgumentException e) {
            throw new InputException("--for: " + e.getMessage());
        }
    }
}
