package io.akelab.lab.bench;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.text.Progress;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.util.Iterator;

/** Runs a measurement and shows its progress. */
final class MeasureRun {
    private MeasureRun() {}

    /** The last figures. If the thread is interrupted, they are those so far, and it stays interrupted. */
    static MeasureResult run(LabClient client, MeasureRequest request, PrintWriter err) {
        MeasureResult latest = MeasureResult.getDefaultInstance();
        try (Progress progress = new Progress(err)) {
            for (Iterator<MeasureResult> reports = client.control().measureWithProgress(request); reports.hasNext(); ) {
                latest = reports.next();
                if (!latest.getPhase().equals("done")) {
                    progress.show(latest.getPhase(), latest.getProgress(), "");
                }
            }
        } catch (StatusRuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
        return latest;
    }
}
