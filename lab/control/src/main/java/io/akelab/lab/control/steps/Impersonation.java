package io.akelab.lab.control.steps;

import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.outside.OutsideCore;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.GetRecordingRequest;
import io.akelab.proto.control.ImpersonateRequest;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.RecordingPart;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Values;
import io.akelab.runtime.internal.Randomness;
import io.akelab.runtime.security.Srb;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Stages the race of Cremers and Dehnel-Wild. The ARPF's answer to the victim's SUCI is held back, and the attacker's own
 * registration starts only then, so its answer always overtakes.
 */
public final class Impersonation {
    private static final String HELD_MESSAGE = "GetVectorResponse";
    /** Shorter than the AUSF's timeout, and long enough for the second registration to reach the ARPF. */
    private static final Duration HOLD = Duration.ofSeconds(2);

    private final Fleet fleet;
    private final EventHub hub;
    private final StepRunner runner;
    private final Directory directory;
    private final Sims sims;
    private final AuditSteps recordings;
    private final RandomGenerator random;

    public Impersonation(
            Fleet fleet, EventHub hub, StepRunner runner, Directory directory, Sims sims, AuditSteps recordings) {
        this.fleet = fleet;
        this.hub = hub;
        this.runner = runner;
        this.directory = directory;
        this.sims = sims;
        this.recordings = recordings;
        random = Randomness.of(fleet.topology(), Topology.CONTROL);
    }

    public CompletableFuture<StepResult> impersonate(ImpersonateRequest request) {
        OutsideCore.refuse(fleet, "stage a race in the home network");
        Topology topology = fleet.topology();
        Refusals.known("cell", "5G cell", request.getCell(), topology.names(Role.GNB));
        if (Refusals.given("victim", "subscriber", request.getVictim()).equals(request.getUe())) {
            throw Refusals.invalid("victim: expected another subscriber than the attacker");
        }
        if (topology.names(Role.AUSF).size() > 1 || topology.names(Role.ARPF).size() > 1) {
            throw Refusals.notAllowed("the race is staged between one AUSF and one ARPF, and this lab has several");
        }
        return directory
                .find(request.getVictim())
                .thenCompose(victim -> recordings
                        .recording(GetRecordingRequest.newBuilder()
                                .setUe(victim.name())
                                .build())
                        .thenApply(parts -> Admin.Impersonate.newBuilder()
                                .setCell(request.getCell())
                                .setNonce(topology.variants().binding().first(random))
                                .setSuci(overheard(victim, parts))
                                .setVictim(victim.supi())
                                .build())
                        .thenCompose(posing -> runner.run(
                                "impersonate",
                                request.getUe(),
                                List.of(victim),
                                request.getReport(),
                                ue -> race(ue, posing)))
                        .thenCompose(result ->
                                Snapshot.take(fleet, victim, false).thenApply(network -> judge(result, network))));
    }

    private CompletableFuture<Admin.Reply> race(Ue attacker, Admin.Impersonate posing) {
        NodeLink arpf = fleet.node(fleet.topology().names(Role.ARPF).get(0));
        InjectFaultRequest.Builder hold = InjectFaultRequest.newBuilder()
                .setAction(FaultAction.FAULT_ACTION_DELAY)
                .setMessage(HELD_MESSAGE)
                .setDelay(Values.duration(HOLD));
        CompletableFuture<Event> held = new CompletableFuture<>();
        EventHub.Watch watch = hub.watch(new Interest(false, false, false, false), event -> {
            if (event.getFrame().getMessage().equals(HELD_MESSAGE)
                    && event.getFrame().getFate().equals("delayed")) {
                held.complete(event);
            }
        });
        Admin.Order.Builder honest = Orders.about(attacker.supi())
                .setImpersonate(posing.toBuilder().clearSuci().clearVictim());
        CompletableFuture<Admin.Reply> second = held.thenCompose(event -> sims.order(attacker, honest));
        return watch.started()
                .thenCompose(started -> arpf.query(Orders.of().setFault(hold), Fleet.PATIENCE))
                .thenApply(Refusals::accepted)
                .thenCompose(armed ->
                        sims.order(attacker, Orders.about(attacker.supi()).setImpersonate(posing)))
                .thenCompose(first ->
                        held.isDone() ? second.thenApply(ended -> first) : CompletableFuture.completedFuture(first))
                .whenComplete((reply, failure) -> {
                    watch.close();
                    if (!held.isDone()) {
                        arpf.tell(Orders.of().setFault(InjectFaultRequest.getDefaultInstance()));
                    }
                });
    }

    /** The victim's latest SUCI, read from its radio frames with no key. */
    private static Ies.Suci overheard(Ue victim, List<RecordingPart> parts) {
        return parts.stream()
                .flatMap(part -> part.getEventsList().stream())
                .map(event -> Payloads.of(event.getFrame()) instanceof Rrc.Frame frame
                        ? Srb.peek(frame.getSrb1().toByteArray())
                        : null)
                .map(rrc -> rrc == null
                        ? null
                        : NasCodec.peekEither(rrc.getSetupComplete().getNas().toByteArray()))
                .flatMap(nas -> nas != null && nas.getRegistrationRequest().hasSuci()
                        ? Stream.of(nas.getRegistrationRequest().getSuci())
                        : Stream.empty())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> Refusals.notAllowed("no SUCI of " + victim.name()
                        + " has been overheard; record it, and then register it with 'forget'"));
    }

    /** The attack has worked if the AMF has given the attacker's GUTI to the victim's subscription. */
    private static StepResult judge(StepResult result, Snapshot victim) {
        if (!result.getOk() || !result.getGuti().equals(victim.gutiAtCore())) {
            return result.getOk()
                    ? result.toBuilder()
                            .setOk(false)
                            .setCause("not_confused")
                            .setReason("the network has not taken the attacker for its victim")
                            .build()
                    : result;
        }
        return result.toBuilder()
                .setSupi(victim.ue().supi())
                .setAmf(victim.amf())
                .addNotes(victim.amf() + " now serves " + result.getUe() + " as "
                        + victim.ue().name() + ", under keys from " + result.getUe() + "'s own USIM")
                .build();
    }
}
