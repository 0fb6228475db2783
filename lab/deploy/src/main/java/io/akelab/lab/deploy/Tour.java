package io.akelab.lab.deploy;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.Via;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** One UE's endless round of ordinary steps, with every kind of handover that the topology allows. */
final class Tour {
    private final ControlGrpc.ControlBlockingStub control;
    private final List<CellSpec> cells;
    private final String ue;
    private final RandomGenerator random;
    private final List<Supplier<StepResult>> steps = new ArrayList<>();
    private int next;
    private CellSpec cell;

    Tour(ControlGrpc.ControlBlockingStub control, List<CellSpec> cells, String ue, RandomGenerator random) {
        this.control = control;
        this.cells = cells;
        this.ue = ue;
        this.random = random;
        cell = cells.get(0);
        Rat home = Stream.of(Rat.values()).filter(this::exists).findFirst().orElseThrow();
        UeRequest self = UeRequest.newBuilder().setUe(ue).build();
        steps.add(() -> register(home));
        steps.add(() ->
                control.openSession(OpenSessionRequest.newBuilder().setUe(ue).build()));
        addHandovers(home);
        steps.add(this::sendData);
        addExcursion(home);
        steps.add(() -> handOver(cell, Via.VIA_UNSPECIFIED, false));
        steps.add(() -> control.release(self));
        steps.add(() -> control.serviceRequest(
                ServiceRequestRequest.newBuilder().setUe(ue).build()));
        steps.add(() -> control.reauthenticate(
                ReauthenticateRequest.newBuilder().setUe(ue).build()));
        addHandovers(home);
        steps.add(() -> control.release(self));
        steps.add(() -> control.page(self));
        steps.add(() ->
                control.deregister(DeregisterRequest.newBuilder().setUe(ue).build()));
    }

    /** The steps in a round. */
    int length() {
        return steps.size();
    }

    /** Takes the next step. After one that fails or is refused, the round starts again. */
    StepResult step() {
        int now = next;
        next = 0;
        StepResult result = steps.get(now).get();
        next = result.getOk() ? (now + 1) % steps.size() : 0;
        return result;
    }

    /** A cell has no unused NH when a UE comes by way of the core, so of two direct handovers one is of each kind. */
    private void addHandovers(Rat rat) {
        steps.add(this::toNeighbour);
        steps.add(this::toNeighbour);
        if (rat == Rat.NR) {
            steps.add(() -> throughCore(Via.VIA_N2, false));
            steps.add(() -> throughCore(Via.VIA_N2, true));
        } else if (rat == Rat.LTE) {
            steps.add(() -> throughCore(Via.VIA_S1, false));
        }
    }

    /** Into each older system in turn, and back. */
    private void addExcursion(Rat from) {
        Rat older = from == Rat.NR ? Rat.LTE : Rat.UMTS;
        if (older != from && exists(older)) {
            steps.add(() -> handOver(pick(in(older)), Via.VIA_UNSPECIFIED, false));
            addHandovers(older);
            addExcursion(older);
            steps.add(() -> handOver(pick(in(from)), Via.VIA_UNSPECIFIED, false));
        }
    }

    private StepResult register(Rat rat) {
        cell = pick(in(rat));
        return control.register(RegisterRequest.newBuilder()
                .setUe(ue)
                .setCell(cell.getName())
                .setForget(true)
                .build());
    }

    private StepResult sendData() {
        return control.sendData(SendDataRequest.newBuilder().setUe(ue).build());
    }

    private StepResult toNeighbour() {
        CellSpec target = pick(other ->
                cell.getXnList().contains(other.getName()) || cell.getX2List().contains(other.getName()));
        return handOver(target, Via.VIA_UNSPECIFIED, false);
    }

    private StepResult throughCore(Via via, boolean rekey) {
        CellSpec target = pick(other -> !other.equals(cell) && other.getRat().equals(cell.getRat()));
        return target.equals(cell) ? toNeighbour() : handOver(target, via, rekey);
    }

    /** UMTS has no handover within a cell, so there the UE sends data instead. */
    private StepResult handOver(CellSpec target, Via via, boolean rekey) {
        if (target.equals(cell) && in(Rat.UMTS).test(cell)) {
            return sendData();
        }
        cell = target;
        return control.handover(HandoverRequest.newBuilder()
                .setUe(ue)
                .setTo(target.getName())
                .setVia(via)
                .setRekey(rekey)
                .build());
    }

    private boolean exists(Rat rat) {
        return cells.stream().anyMatch(in(rat));
    }

    private static Predicate<CellSpec> in(Rat rat) {
        return other -> other.getRat().equals(rat.key());
    }

    /** One of the cells that suit, or else the serving cell. */
    private CellSpec pick(Predicate<CellSpec> suits) {
        List<CellSpec> choices = cells.stream().filter(suits).toList();
        return choices.isEmpty() ? cell : choices.get(random.nextInt(choices.size()));
    }
}
