package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.PLAIN;
import static io.akelab.lab.sim.Operator.about;

import io.akelab.crypto.Rat;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.RegistrationType;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.Side;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;

/** Every procedure that a user can order, over every route, from wherever the UE is at that moment. */
enum Step {
    XN(Kind.HANDOVER),
    N2(Kind.HANDOVER),
    N2_REKEY(Kind.HANDOVER),
    N2_SAME_CELL(Kind.HANDOVER),
    N2_OTHER_AREA(Kind.HANDOVER),
    OTHER_CORE(Kind.HANDOVER),
    OTHER_CORE_REKEY(Kind.HANDOVER),
    OLDER_SYSTEM(Kind.HANDOVER),
    NEWER_SYSTEM(Kind.HANDOVER),
    INTRA(Kind.HANDOVER),
    XN_CANCELLED(Kind.CANCELLED),
    N2_CANCELLED(Kind.CANCELLED),
    REAUTHENTICATE(Kind.NAS),
    REALLOCATE_GUTI(Kind.NAS),
    OPEN_SESSION(Kind.NAS),
    CLOSE_SESSION(Kind.NAS),
    RELEASE(Kind.ENDING),
    DEREGISTER(Kind.ENDING),
    DEREGISTER_BY_NETWORK(Kind.ENDING),
    REGISTER(Kind.ENDING),
    REGISTER_MOBILITY(Kind.ENDING),
    SERVICE_REQUEST(Kind.FROM_IDLE),
    PAGE(Kind.FROM_IDLE),
    UPLINK_DATA(Kind.FROM_IDLE),
    DOWNLINK_DATA(Kind.FROM_IDLE);

    enum Kind {
        HANDOVER,
        CANCELLED,
        NAS,
        /** It ends the UE's connection, and with it whatever runs there. */
        ENDING,
        /** As the first of a pair, it begins with an idle UE. */
        FROM_IDLE
    }

    final Kind kind;

    Step(Kind kind) {
        this.kind = kind;
    }

    /** Null if the UE's cell has no such route, or the UE is not connected to be handed over. */
    Operator.Given order(Operator operator, SubscriberSpec ue) {
        Cell here = operator.cellOf(ue);
        DeregisterRequest.Builder deregister = DeregisterRequest.newBuilder();
        SendDataRequest.Builder data = SendDataRequest.newBuilder().setPackets(2);
        return switch (this) {
            case REAUTHENTICATE ->
                operator.toAmf(ue, about(ue).setReauthenticate(ReauthenticateRequest.getDefaultInstance()));
            case REALLOCATE_GUTI -> operator.toAmf(ue, about(ue).setReallocateGuti(PLAIN));
            case OPEN_SESSION ->
                operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance()));
            case CLOSE_SESSION ->
                operator.give(operator.simulator, about(ue).setCloseSession(CloseSessionRequest.getDefaultInstance()));
            case RELEASE -> operator.toCell(ue, Admin.Order.newBuilder().setRelease(PLAIN));
            case DEREGISTER -> operator.give(operator.simulator, about(ue).setDeregister(deregister));
            case DEREGISTER_BY_NETWORK ->
                operator.toAmf(ue, about(ue).setDeregister(deregister.setBy(Side.SIDE_NETWORK)));
            case REGISTER -> operator.register(ue, RegisterRequest.newBuilder().setCell(here.name()));
            case REGISTER_MOBILITY ->
                operator.register(
                        ue,
                        RegisterRequest.newBuilder()
                                .setCell(here.name())
                                .setType(RegistrationType.REGISTRATION_TYPE_MOBILITY));
            case SERVICE_REQUEST ->
                operator.give(
                        operator.simulator, about(ue).setServiceRequest(ServiceRequestRequest.getDefaultInstance()));
            case PAGE -> operator.toAmf(ue, about(ue).setPage(PLAIN));
            case UPLINK_DATA -> operator.sendData(ue, data);
            case DOWNLINK_DATA -> operator.sendData(ue, data.setDownlink(true));
            default -> handOver(operator, ue, here);
        };
    }

    private Operator.Given handOver(Operator operator, SubscriberSpec ue, Cell here) {
        Cell target = operator.lab.topology.cells().values().stream()
                .filter(cell -> here.reaches(cell) && leadsTo(here, cell))
                .findFirst()
                .orElse(null);
        boolean rekey = this == N2_REKEY || this == OTHER_CORE_REKEY;
        if (target == null || (rekey && here.rat() != Rat.NR)) {
            return null;
        }
        Via via = this == INTRA
                ? Via.VIA_INTRA
                : this == XN || this == XN_CANCELLED ? here.directVia() : here.coreVia(target);
        return operator.handover(
                ue,
                Admin.Handover.newBuilder().setTo(target.name()).setVia(via).setCancel(kind == Kind.CANCELLED),
                rekey);
    }

    private boolean leadsTo(Cell here, Cell cell) {
        boolean sameCore = cell.amf().equals(here.amf());
        return switch (this) {
            case XN, XN_CANCELLED -> here.reachesOverXn(cell);
            case N2_SAME_CELL, INTRA -> cell.equals(here);
            case N2_OTHER_AREA -> sameCore && cell.tac() != here.tac();
            case OTHER_CORE, OTHER_CORE_REKEY -> !sameCore && cell.rat() == here.rat();
            case OLDER_SYSTEM -> cell.rat().ordinal() > here.rat().ordinal();
            case NEWER_SYSTEM -> cell.rat().ordinal() < here.rat().ordinal();
            default -> sameCore && !cell.equals(here);
        };
    }
}
