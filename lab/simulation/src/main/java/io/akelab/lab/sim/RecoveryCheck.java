package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.PLAIN;
import static io.akelab.lab.sim.Operator.about;
import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;

import io.akelab.audit.agreement.AgreementChecker;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.security.NhChain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a healed lab must still do: serve a UE through each kind of handover, and in the end hold nothing. */
final class RecoveryCheck {
    private static final int DEREGISTRATION_ATTEMPTS = 3;
    private static final int STREAM_PACKETS = 8;

    private final Operator operator;
    private final VirtualLab lab;
    private final LabSpec spec;
    private final SubscriberSpec ue;
    private final ScheduleRandom dice;
    private final boolean withData;

    RecoveryCheck(Operator operator, LabSpec spec, ScheduleRandom dice) {
        this.dice = dice;
        this.operator = operator;
        this.spec = spec;
        lab = operator.lab;
        ue = lab.subscribers.get(0);
        // Near its COUNT limit a bearer is replaced, which may cost packets.
        withData = !spec.getPolicy().hasPdcpCountLimit() && dice.oneIn(3);
    }

    /** With {@code longTour} the UE goes round the Xn cells until the NCC has wrapped. */
    void requireService(boolean longTour) {
        if (spec.getCellsList().stream().anyMatch(CellSpec::hasCapacity)
                || spec.getPolicy().hasMaxPendingRegistrations()) {
            lab.ues.forEach(this::deregister);
        }
        succeed(
                "a fresh registration",
                operator.register(ue, RegisterRequest.newBuilder().setCell("gnb1")));
        if (withData) {
            succeed("a new session", toUe(about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance())));
        }
        handover("gnb2", Via.VIA_XN, false, "xn_horizontal");
        handover("gnb3", Via.VIA_XN, false, "xn_vertical");
        for (int hop = 0; longTour && hop < NhChain.NCC_VALUES; hop++) {
            handover("gnb" + (hop % 3 + 1), Via.VIA_XN, false, "xn_vertical");
        }
        handover("gnb4", Via.VIA_N2, false, "n2");
        handover("gnb1", Via.VIA_N2, true, "n2_rekey");
        handover("gnb1", Via.VIA_INTRA, false, "intra");
        if (lab.hasOlderSystems()) {
            handover("enb1", Via.VIA_N26, false, "n26_to_lte");
            handover("enb2", Via.VIA_X2, false, "x2_horizontal");
            handover("enb1", Via.VIA_X2, false, "x2_vertical");
            handover("enb2", Via.VIA_S1, false, "s1");
            handover("rnc1", Via.VIA_S3, false, "s3_to_umts");
            handover("enb1", Via.VIA_S3, false, "s3_to_lte");
            handover("gnb2", Via.VIA_N26, false, "n26_to_nr");
        }
    }

    void requireNothingLeft(AgreementChecker checker) {
        lab.ues.forEach(this::deregister);
        List<String> network = lab.topology.nodes().keySet().stream()
                .filter(node -> !node.equals(operator.simulator))
                .toList();
        // An AMF that missed a deregistration forgets the UE after twice T3512.
        long limit = lab.clock.now() + 3 * lab.topology.timer(TimerId.T3512).toNanos() + StateCheck.CLEAN_UP_NANOS;
        while (lab.clock.now() < limit
                && network.stream().anyMatch(node -> lab.node(node).contexts() > 0)) {
            lab.pass(10 * SECOND);
        }
        lab.settle(SECOND);
        for (String node : network) {
            long left = Math.max(lab.node(node).contexts(), checker.openContexts(node));
            if (left > 0) {
                throw new CheckFailure("leak", node + " holds " + left + " contexts after every UE has deregistered");
            }
        }
    }

    private void handover(String to, Via via, boolean rekey, String kind) {
        String what = "a handover (" + kind + ") to " + to;
        if (withData) {
            startStream();
        }
        Admin.Reply reply = succeed(
                what,
                operator.handover(ue, Admin.Handover.newBuilder().setTo(to).setVia(via), rekey));
        if (withData) {
            requireWholeStream(what);
        }
        // A rogue cell or a policy that changes keys on the way may rightly alter the derivation. A source gNB is not
        // told whether the AMF re-keyed.
        boolean plain = !spec.getPolicy().hasNasCountLimit()
                && !spec.getPolicy().hasPdcpCountLimit()
                && !spec.getPolicy().hasRekeyAfterSkippedNh()
                && spec.getCellsList().stream()
                        .allMatch(cell -> cell.getBehaviour().isEmpty());
        if (plain && via != Via.VIA_N2 && !reply.getKind().equals(kind)) {
            throw new CheckFailure("service", what + " was " + reply.getKind());
        }
        Cell cell = operator.cellOf(ue);
        if (cell == null || !cell.name().equals(to)) {
            throw new CheckFailure("service", what + " left the UE elsewhere");
        }
    }

    private void startStream() {
        toUe(about(ue)
                .setSendData(SendDataRequest.newBuilder()
                        .setPackets(STREAM_PACKETS)
                        .setSize(17)
                        .setInterval(ScheduleRandom.duration(dice.span(MILLI / 20, 20 * MILLI)))
                        .setBackground(true)));
    }

    private void requireWholeStream(String what) {
        DataResult data =
                succeed("a stream", toUe(about(ue).setAwaitData(PLAIN))).getData();
        if (data.getReceived() != STREAM_PACKETS || data.getReordered() > 0) {
            throw new CheckFailure(
                    "data", what + " lost " + data.getLost() + " packets and reordered " + data.getReordered());
        }
    }

    private Operator.Given toUe(Admin.Order.Builder order) {
        return operator.give(operator.simulator, order);
    }

    private Admin.Reply succeed(String what, Operator.@Nullable Given order) {
        if (order == null) {
            throw new CheckFailure("service", what + " found the UE not connected");
        }
        Admin.Reply reply = order.await();
        if (!Operator.succeeded(reply)) {
            throw new CheckFailure("service", what + " failed in the healed lab: " + reply.getReason());
        }
        lab.settle(SECOND / 4);
        return reply;
    }

    /** A UE may be busy with a periodic registration, so one refusal proves nothing. */
    private void deregister(SubscriberSpec leaving) {
        for (int attempt = 0; attempt < DEREGISTRATION_ATTEMPTS; attempt++) {
            toUe(about(leaving).setDeregister(DeregisterRequest.getDefaultInstance()))
                    .await();
            lab.settle(SECOND / 4);
            UeState state =
                    operator.inspect(operator.simulator, about(leaving), false).getState();
            if (state != UeState.UE_STATE_CONNECTED && state != UeState.UE_STATE_IDLE) {
                return;
            }
        }
        throw new CheckFailure("service", leaving.getName() + " cannot deregister in the healed lab");
    }
}
