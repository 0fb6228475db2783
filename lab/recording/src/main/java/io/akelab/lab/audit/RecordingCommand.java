package io.akelab.lab.audit;

import com.google.gson.JsonObject;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.AuditException;
import io.akelab.audit.recording.Recording;
import io.akelab.audit.recording.RecordingFile;
import io.akelab.lab.audit.internal.RecordingReports;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.internal.command.RunningLabOption;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.StepResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab recording}. */
@Command(
        name = "recording",
        description = "Saves a UE's recording, or audits a saved one.",
        subcommands = {RecordingCommand.Save.class, RecordingCommand.AuditFile.class})
public final class RecordingCommand {
    @Command(name = "save", description = "Saves a UE's recording so far to a new file. It holds the UE's keys.")
    static final class Save implements Callable<Integer> {
        @Parameters(index = "0", paramLabel = "UE", description = "A UE that the lab is recording.")
        String ue = "";

        @Parameters(index = "1", paramLabel = "FILE", description = "The file to make.")
        Path file = Path.of("");

        @Mixin
        RunningLabOption lab = new RunningLabOption();

        @Mixin
        CommandOutput output = new CommandOutput();

        @Override
        public Integer call() {
            Recording recording;
            try (LabClient client = lab.connect()) {
                recording = Recordings.fetch(client, ue);
            }
            try (RecordingFile out = RecordingFile.create(file, recording.header())) {
                for (Event event : recording.events()) {
                    out.write(event);
                }
            } catch (IOException e) {
                throw FileErrors.of(file, e);
            }
            if (output.json()) {
                JsonObject json = new JsonObject();
                json.addProperty("file", file.toString());
                json.addProperty("events", recording.events().size());
                output.print(json);
            } else {
                output.out()
                        .println("Saved " + recording.events().size() + " events of " + ue + ", with its keys, to "
                                + file + ".");
            }
            return 0;
        }
    }

    @Command(name = "audit", description = "Works out which keys of a saved recording follow from some compromises.")
    static final class AuditFile implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "A file from 'recording save'.")
        Path file = Path.of("");

        @Option(
                names = "--nodes",
                split = ",",
                paramLabel = "NODE",
                description = "All that these nodes held, sent and received.")
        List<String> nodes = new ArrayList<>();

        @Option(names = "--links", split = ",", paramLabel = "LINK", description = "Such as n2 or gnb1-amf1.")
        List<String> links = new ArrayList<>();

        @Option(names = "--keys", split = ",", paramLabel = "KEY", description = "Such as supi, k_amf or k_gnb#2.")
        List<String> keys = new ArrayList<>();

        @Option(
                names = "--minimal",
                paramLabel = "KEY",
                description = "Also lists the smallest sets of compromises that expose this key.")
        String minimal = "";

        @Option(
                names = "--report",
                paramLabel = "FILE.html",
                description = "Saves the console's views of the recording as one page, which holds no key.")
        @Nullable
        Path page;

        @Mixin
        CommandOutput output = new CommandOutput();

        @Override
        public Integer call() {
            AuditReport report = audit();
            if (output.json()) {
                output.print(Json.of(StepResult.newBuilder()
                        .setStep("audit")
                        .setOk(true)
                        .addAllVerdicts(AuditText.verdicts(report))
                        .addAllExposed(report.getChainList().stream()
                                .map(AuditedKey::getExposed)
                                .toList())
                        .setAudit(report)
                        .build()));
            } else {
                AuditText.print(output.out(), report, "");
            }
            return 0;
        }

        private AuditReport audit() {
            try {
                if (page != null && Files.exists(page) && Files.isSameFile(page, file)) {
                    throw new InputException("--report: " + page + " is the recording itself; name another file");
                }
                Recording recording = RecordingFile.read(file);
                AuditRequest request = AuditRequest.newBuilder()
                        .addAllNodes(nodes)
                        .addAllLinks(links)
                        .addAllKeys(keys)
                        .setMinimal(minimal)
                        .build();
                AuditReport report = new Audit(recording).run(request);
                if (page != null) {
                    ServiceLoader.load(RecordingReports.class)
                            .findFirst()
                            .orElseThrow()
                            .write(page, String.valueOf(file.getFileName()), recording, request, report);
                }
                return report;
            } catch (IOException e) {
                throw FileErrors.of(file, e);
            } catch (AuditException e) {
                throw new InputException(file + ": " + e.getMessage());
            }
        }
    }
}
