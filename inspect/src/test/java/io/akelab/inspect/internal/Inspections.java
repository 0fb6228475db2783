package io.akelab.inspect.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;

/** Shorthands for the tests of this module. */
final class Inspections {
    static final Path ROOT = Path.of(System.getProperty("akelab.root", ".."));

    private Inspections() {}

    /** The keys of these scripted UEs, and no home network key. */
    static Keyring keysOf(int... numbers) {
        Keyring keyring = new Keyring();
        IntStream.of(numbers)
                .forEach(number -> keyring.subscriber(ScriptedUe.supi(number), ScriptedUe.credential(number)));
        return keyring;
    }

    static Report inspect(byte[] capture, Keyring keyring) {
        try {
            return Inspection.run(new ByteArrayInputStream(capture), keyring, null, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Report inspect(ScriptedNetwork network, Keyring keyring) {
        return inspect(CaptureFiles.pcap(network.sent), keyring);
    }

    static Report writeCopy(byte[] capture, Keyring keyring, Path target) throws IOException {
        try (FileChannel file = FileChannel.open(
                target, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return Inspection.run(new ByteArrayInputStream(capture), keyring, new DecipheredCopy(file), null);
        }
    }

    static UeReport only(Report report) {
        assertThat(report.ues()).hasSize(1);
        return report.ues().get(0);
    }

    static List<Finding> findings(Report report, Severity severity) {
        return report.ues().stream()
                .flatMap(ue -> ue.findings.stream())
                .filter(finding -> finding.severity() == severity)
                .toList();
    }

    static List<Cause> causes(Report report, Severity severity) {
        return findings(report, severity).stream().map(Finding::cause).toList();
    }

    static String json(Report report, boolean showKeys) throws IOException {
        StringWriter text = new StringWriter();
        JsonReport.write(text, report, showKeys, null);
        return text.toString();
    }

    static void assertAllPassed(Report report) {
        assertThat(findings(report, Severity.FAILURE)).isEmpty();
        assertThat(findings(report, Severity.UNCHECKED)).isEmpty();
        assertThat(report.notes()).isEmpty();
        assertThat(report.ok() && report.complete()).isTrue();
        assertThat(report.checks(Verdict.PASSED)).isPositive();
    }

    /** One UE through every procedure. */
    static ScriptedNetwork tour() {
        ScriptedNetwork network = new ScriptedNetwork(3);
        network.ue(1)
                .register(1)
                .session()
                .pathSwitch(2)
                .require(3)
                .finishHandover(3, false, true)
                .handover(1)
                .rekey()
                .pathSwitch(3)
                .release()
                .page()
                .serviceRequest(2)
                .renewGuti()
                .require(1)
                .finishHandover(1, true, false)
                .renewGuti()
                .pathSwitch(2);
        return network;
    }
}
