package io.akelab.lab.control.steps;

import io.akelab.lab.audit.AuditText;
import io.akelab.lab.audit.Recorder;
import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.control.ue.Ue;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.GetRecordingRequest;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RecordingPart;
import io.akelab.proto.control.StepResult;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Records UEs and audits their recordings. */
public final class AuditSteps {
    private final Fleet fleet;
    private final EventHub hub;
    private final Directory directory;
    private final Recorder recorder = new Recorder();
    private final Set<String> recordedSupis = new HashSet<>();
    private EventHub.@Nullable Watch watch;

    public AuditSteps(Fleet fleet, EventHub hub, Directory directory) {
        this.fleet = fleet;
        this.hub = hub;
        this.directory = directory;
    }

    public CompletableFuture<StepResult> record(RecordRequest request) {
        return caughtUp(request.getUe())
                .thenCompose(ue -> Census.take(fleet)
                        .thenCompose(census -> {
                            recorder.order(request, census.view().build());
                            if (request.getStop()) {
                                recordedSupis.remove(ue.supi());
                            } else {
                                recordedSupis.add(ue.supi());
                            }
                            return feed();
                        })
                        .thenApply(feeding -> result("record", ue).build()));
    }

    public CompletableFuture<StepResult> audit(AuditRequest request) {
        return caughtUp(request.getUe())
                .thenCompose(ue -> fleet.loop()
                        .offload(() -> recorder.audit(request))
                        .thenApply(report -> result("audit", ue)
                                .setAudit(report)
                                .addAllVerdicts(AuditText.verdicts(report))
                                .addAllExposed(report.getChainList().stream()
                                        .map(AuditedKey::getExposed)
                                        .toList())
                                .build()));
    }

    public CompletableFuture<List<RecordingPart>> recording(GetRecordingRequest request) {
        return caughtUp(request.getUe()).thenApply(ue -> recorder.parts(ue.name()));
    }

    private CompletableFuture<Ue> caughtUp(String name) {
        return directory.find(name).thenCompose(ue -> hub.sync().thenApply(synced -> ue));
    }

    /** Watches events for as long as any UE is recorded. */
    private CompletableFuture<Void> feed() {
        if (watch == null && recorder.active()) {
            watch = hub.watch(new Interest(true, true, false, false), () -> recordedSupis, recorder);
        } else if (watch != null && !recorder.active()) {
            watch.close();
            watch = null;
        }
        return watch == null ? CompletableFuture.completedFuture(null) : watch.started();
    }

    private static StepResult.Builder result(String step, Ue ue) {
        return StepResult.newBuilder()
                .setStep(step)
                .setUe(ue.name())
                .setSupi(ue.supi())
                .setOk(true);
    }
}
