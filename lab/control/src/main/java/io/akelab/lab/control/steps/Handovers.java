package io.akelab.lab.control.steps;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.outside.OutsideCore;
import io.akelab.proto.Admin;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.grpc.Status;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The handover step. */
public final class Handovers {
    static final String STEP = "handover";

    private final Fleet fleet;
    private final StepRunner runner;
    private final MeterRegistry registry;

    /**
     * The SUPIs with a handover in progress. One handover may take orders to two nodes, and a second must not get
     * between them.
     */
    private final Set<String> ordered = new HashSet<>();

    public Handovers(Fleet fleet, StepRunner runner, MeterRegistry registry) {
        this.fleet = fleet;
        this.runner = runner;
        this.registry = registry;
    }

    public CompletableFuture<StepResult> handover(HandoverRequest request) {
        if (request.getVia() == Via.UNRECOGNIZED) {
            throw Refusals.invalid("via: expected xn, n2, intra, x2, s1, n26, s3 or seai");
        }
        if (request.getRekey() && request.getVia() != Via.VIA_UNSPECIFIED && request.getVia() != Via.VIA_N2) {
            throw Refusals.invalid("rekey: only an N2 handover can re-key K_AMF");
        }
        if (request.getRekey()) {
            OutsideCore.refuse(fleet, "re-key K_AMF");
        }
        if (!request.getRoute().isEmpty()) {
            if (request.getVia() != Via.VIA_UNSPECIFIED || request.getRekey()) {
                throw Refusals.invalid("route: expected in place of via and rekey, and not beside them");
            }
            Refusals.known(
                    "route", "route", request.getRoute(), fleet.topology().variantRoutes());
        }
        Admin.Handover handover = Admin.Handover.newBuilder()
                .setTo(Refusals.known(
                        "to", "cell", request.getTo(), fleet.topology().cells().keySet()))
                .setVia(request.getRekey() ? Via.VIA_N2 : request.getVia())
                .setCancel(request.getCancel())
                .setRoute(request.getRoute())
                .build();
        return runner.run(STEP, request.getUe(), request.getReport(), ue -> start(ue, handover, request.getRekey()))
                .thenApply(this::record);
    }

    private CompletableFuture<Admin.Reply> start(Ue ue, Admin.Handover handover, boolean rekey) {
        if (!ordered.add(ue.supi())) {
            throw Refusals.of(
                    Status.Code.ABORTED, ue.name() + " is busy with another handover; try again when that has ended");
        }
        return UeSteps.connection(fleet, ue)
                .thenCompose(own -> {
                    Cell source = fleet.topology().cell(own.getCell());
                    if (rekey && source.coreVia(fleet.topology().cell(handover.getTo())) != Via.VIA_N2) {
                        throw Refusals.notAllowed("rekey: only a handover between two 5G cells can re-key K_AMF");
                    }
                    return new HandoverTiming(fleet, ue, source, handover)
                            .give(Orders.about(own.getRnti()).setHandover(handover), order -> {
                                CompletableFuture<Admin.Reply> reply = new CompletableFuture<>();
                                if (rekey) {
                                    orderWithRekey(fleet, ue.supi(), source, order, reply::complete);
                                } else {
                                    fleet.node(source.name()).send(order, reply::complete);
                                }
                                return reply;
                            });
                })
                .whenComplete((reply, failure) -> ordered.remove(ue.supi()));
    }

    /** Sets the AMF's policy for one N2 handover, then orders it. */
    public static void orderWithRekey(
            Fleet fleet, String supi, Cell source, int rnti, Admin.Handover handover, Consumer<Admin.Reply> then) {
        orderWithRekey(fleet, supi, source, Orders.about(rnti).setHandover(handover), then);
    }

    private static void orderWithRekey(
            Fleet fleet, String supi, Cell source, Admin.Order.Builder order, Consumer<Admin.Reply> then) {
        NodeLink amf = fleet.node(source.amf());
        amf.send(Orders.about(supi).setRekeyNext(true), armed -> {
            if (armed.getStatus() != 0) {
                then.accept(armed);
                return;
            }
            fleet.node(source.name()).send(order, reply -> {
                // The attempt may never have reached the AMF.
                if (reply.getStatus() != 0
                        || reply.getStale()
                        || !reply.getCause().isEmpty()) {
                    amf.tell(Orders.about(supi).setRekeyNext(false));
                }
                then.accept(reply);
            });
        });
    }

    static void describe(StepResult.Builder result, Admin.Reply reply, Trace trace) {
        String kind = reply.getKind();
        result.setKind(kind)
                .setVia(Stream.of(Via.values())
                        .filter(via -> (kind + "_").startsWith(Names.of(via) + "_"))
                        .findFirst()
                        .orElse(Via.VIA_UNSPECIFIED));
        if (reply.getCause().isEmpty()) {
            result.setDerivation(trace.derivation());
        }
    }

    /**
     * Records the handover's cost, unless it has a note: a fallback or a fault would distort the figures of its kind.
     */
    private StepResult record(StepResult result) {
        if (result.getOk() && result.getNotesCount() == 0) {
            summary("akelab.handover.bytes", "Octets of a handover step, with length prefixes", result)
                    .record(result.getBytes());
            summary("akelab.handover.messages", "Messages of a handover step", result)
                    .record(result.getMessages());
        }
        return result;
    }

    private DistributionSummary summary(String name, String description, StepResult result) {
        return DistributionSummary.builder(name)
                .description(description)
                .tag("kind", result.getKind())
                .register(registry);
    }
}
