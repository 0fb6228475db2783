package io.akelab.lab.cli;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.Inspection;
import io.akelab.inspect.internal.JsonReport;
import io.akelab.inspect.internal.capture.CaptureException;
import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.lab.console.internal.OutputFiles;
import io.akelab.lab.files.InputException;
import io.akelab.lab.text.Table;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = {
            "Checks every key in a capture of a real network's N2, and says what is wrong. It needs no lab.",
            "With no keys it shows the flow and what is weak. What it cannot check, it calls unchecked."
        },
        footer = {
            "",
            "The sample capture:",
            "  akelab inspect examples/inspect/handover.pcap --subscribers examples/inspect/subscribers.csv"
        })
final class InspectCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "CAPTURE",
            description = "A pcap or pcapng file, which may be gzipped; - for standard input.")
    Path capture = Path.of("");

    @Mixin
    KeyringOptions keys = new KeyringOptions();

    @Option(
            names = "--write",
            paramLabel = "PLAIN.pcap",
            description = "Saves a copy of the capture with NAS deciphered, for Wireshark.")
    @Nullable
    Path plain;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Saves the findings, ladders and key chains as one page, which holds no key.")
    @Nullable
    Path page;

    @Option(names = "--force", description = "Lets --write replace a file that exists.")
    boolean force;

    @Option(
            names = "--ue",
            paramLabel = "SUPI|FRAME",
            description = "Reports only the UE with this SUPI or this first frame, with its whole ladder.")
    String ue = "";

    @Option(
            names = "--nodes",
            split = ",",
            paramLabel = "NODE",
            description = "Audits what these nodes expose, such as gnb1 or amf1.")
    List<String> nodes = new ArrayList<>();

    @Option(
            names = "--links",
            split = ",",
            paramLabel = "LINK",
            description = "Audits what these links expose, such as n2, xn or gnb1-amf1.")
    List<String> links = new ArrayList<>();

    @Option(names = "--show-keys", description = "Prints the keys, not their fingerprints.")
    boolean showKeys;

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() throws IOException {
        if (page != null) {
            OutputFiles.checkWritable(page);
            if (Files.exists(page) && Files.exists(capture) && Files.isSameFile(page, capture)) {
                throw new InputException("--report: " + page + " is the capture itself; name another file");
            }
        }
        Keyring keyring = keys.keyring();
        Report report = plain == null ? read(keyring, null) : readAndWrite(keyring, plain);
        Compromises compromises = compromises(report);
        if (output.json()) {
            JsonReport.write(new BufferedWriter(output.out(), 1 << 16), report, showKeys, compromises);
        } else {
            new InspectText(output.out(), showKeys, !ue.isEmpty(), compromises).print(report);
        }
        if (page != null) {
            OutputFiles.write(page, InspectPage.of(String.valueOf(capture.getFileName()), report, compromises));
        }
        return report.ok() ? 0 : Main.FAILED;
    }

    private Report read(Keyring keyring, @Nullable DecipheredCopy copy) {
        boolean piped = capture.toString().equals("-");
        String name = piped ? "standard input" : capture.toString();
        if (Files.isDirectory(capture)) {
            throw new InputException(name + ": expected a file, found a directory");
        }
        Predicate<UeReport> wanted = wanted();
        Report report;
        try (InputStream file = piped ? null : Files.newInputStream(capture)) {
            report = Inspection.run(file == null ? System.in : file, keyring, copy, wanted);
        } catch (CaptureException e) {
            throw new InputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InputException(name + ": " + cause(e, "no such file"));
        }
        if (report.links().isEmpty()) {
            throw new InputException(name + ": found no NGAP in its " + Table.number(report.frames()) + " frames. "
                    + report.notes().stream().map(note -> note + " ").collect(Collectors.joining())
                    + "Capture SCTP between the gNB and the AMF.");
        }
        if (wanted != null && report.ues().isEmpty()) {
            throw new InputException("--ue: the capture has no UE with that SUPI or first frame");
        }
        return report;
    }

    /** Writes through a temporary file, which only its owner can read, so that a failure leaves nothing half done. */
    private Report readAndWrite(Keyring keyring, Path target) {
        try {
            if (Files.exists(target)) {
                requireReplaceable(target);
            }
            Path draft =
                    Files.createTempFile(requireNonNull(target.toAbsolutePath().getParent()), ".akelab-", ".part");
            try {
                Report report;
                DecipheredCopy copy;
                try (FileChannel file = FileChannel.open(draft, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                    copy = new DecipheredCopy(file);
                    report = read(keyring, copy);
                }
                Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING);
                output.err()
                        .println("Wrote " + target + " with " + Table.number(copy.replaced())
                                + " NAS messages deciphered.");
                return report;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(target + ": cannot be written: " + cause(e, "no such folder"));
        } catch (UncheckedIOException e) {
            throw new InputException(target + ": cannot be written: " + e.getMessage());
        }
    }

    private void requireReplaceable(Path target) throws IOException {
        if (!Files.isRegularFile(target)) {
            throw new InputException(target + " is not a file");
        }
        if (Files.exists(capture) && Files.isSameFile(capture, target)) {
            throw new InputException("--write: " + target + " is the capture itself; name another file");
        }
        if (!force && Files.size(target) > 0) {
            throw new InputException(target + " exists; add --force to replace it");
        }
    }

    private @Nullable Predicate<UeReport> wanted() {
        if (ue.isEmpty()) {
            return null;
        }
        if (ue.matches("[0-9]{1,10}")) {
            long frame = Long.parseLong(ue);
            return each -> each.firstFrame == frame;
        }
        Supi supi = SubscriberKeyOptions.supi("--ue", ue);
        return each -> supi.equals(each.supi);
    }

    private @Nullable Compromises compromises(Report report) {
        try {
            return nodes.isEmpty() && links.isEmpty() ? null : new Compromises(report, nodes, links);
        } catch (IllegalArgumentException e) {
            throw new InputException(InputException.withoutKeys(InspectText.printable(String.valueOf(e.getMessage()))));
        }
    }

    private static String cause(IOException failure, String whenMissing) {
        return failure instanceof NoSuchFileException
                ? whenMissing
                : failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
