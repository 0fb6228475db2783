package io.akelab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.subscribers.Directory;
import io.akelab.lab.subscribers.Import;
import io.akelab.lab.subscribers.SubscriberFile;
import io.akelab.lab.text.Progress;
import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Adds the subscribers in a file, all or none.",
            "It reads CSV, lists in YAML, JSON or Helm values, lab files, and the files of Open5GS, free5GC, OAI, srsRAN, UERANSIM, PacketRusher and gnbsim."
                    + " A subscriber whose IMSI exists is updated, but its SQN never moves back."
        })
final class ImportCommand implements Callable<Integer> {
    /** Only a file of this many bytes gets a progress bar; a smaller one is imported too quickly to need it. */
    private static final long LARGE_FILE = 1 << 19;

    @Parameters(paramLabel = "FILE", description = "Its format is told by its content.")
    Path file = Path.of("");

    @Option(names = "--dry-run", description = "Checks the file and says what would change, but changes nothing.")
    boolean dryRun;

    @Option(
            names = "--ignore-names",
            description = "Names new subscribers by their SUPI, whatever the file calls them.")
    boolean ignoreNames;

    @Mixin
    DirectoryOptions where = new DirectoryOptions();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        SubscriberFile read;
        Import plan;
        try (Progress progress = new Progress(
                file.toFile().length() < LARGE_FILE ? new PrintWriter(new StringWriter()) : output.err())) {
            read = SubscriberFile.read(file, done -> progress.show("read", 0.5 * done, ""));
            try (Directory directory = where.open()) {
                progress.show("compare", 0.5, "");
                plan = Import.plan(read, directory, !ignoreNames);
                if (!dryRun) {
                    progress.show("store", 0.6, "");
                    directory.add(plan.subscribers());
                }
                progress.show("done", 1, "");
            }
        }
        report(read, plan);
        return 0;
    }

    private void report(SubscriberFile read, Import plan) {
        List<String> notes = new ArrayList<>(read.notes());
        if (plan.sqnKept() > 0) {
            notes.add("the stored SQN is ahead of the file's for " + Table.number(plan.sqnKept())
                    + " of them, and stays");
        }
        if (read.rows().stream()
                .anyMatch(row ->
                        !row.spec().getUsimHomeKey().isEmpty() || row.spec().getUsimHomeKeyId() != 0)) {
            notes.add("the file's home-network public key is not kept, nor its id; the lab gives each USIM its own");
        }
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.addProperty("format", read.format());
            json.addProperty("dry_run", dryRun);
            json.addProperty("added", plan.added());
            json.addProperty("updated", plan.updated());
            JsonArray sentences = new JsonArray();
            notes.forEach(sentences::add);
            json.add("notes", sentences);
            output.print(json);
            return;
        }
        int count = plan.subscribers().size();
        output.out()
                .printf(
                        "%s %s (%s): %s new, %s updated.%n",
                        dryRun ? "Would import" : "Imported",
                        count == 1 ? plan.subscribers().get(0).getName() : Table.number(count) + " subscribers",
                        read.format(),
                        Table.number(plan.added()),
                        Table.number(plan.updated()));
        notes.forEach(note -> output.out().println("note: " + note));
    }
}
