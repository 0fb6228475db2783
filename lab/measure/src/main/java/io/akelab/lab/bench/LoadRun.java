package io.akelab.lab.bench;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.text.Progress;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.util.Iterator;

/** Runs a load and shows its progress. */
public final class LoadRun {
    private LoadRun() {}

    /** The last report. If the thread is interrupted, that is the figures so far, and it stays interrupted. */
    public static LoadReport run(LabClient client, LoadRequest request, PrintWriter err) {
        LoadReport latest = LoadReport.getDefaultInstance();
        try (Progress progress = new Progress(err)) {
            for (Iterator<LoadReport> reports = client.control().load(request); reports.hasNext(); ) {
                latest = reports.next();
                if (!latest.getPhase().equals("done")) {
                    progress.show(latest.getPhase(), latest.getProgress(), detail(latest));
                }
            }
        } catch (StatusRuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
        return latest;
    }

    private static String detail(LoadReport report) {
        return report.getPhase().equals("run")
                ? Table.number(report.getPerSecond()) + " a second, " + report.getFailed() + " failed"
                : "";
    }
}
