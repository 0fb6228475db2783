package io.akelab.ue.internal.context;

import io.akelab.proto.Admin;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.data.StreamPlan;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Responder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered packets through one session, from the UE or to it, and what became of them. Other procedures run beside it. */
public final class DataStream {
    /** An AMF pages this many times before it gives up. */
    private static final int PAGING_ATTEMPTS = 5;

    public final int id;
    private final Ue ue;
    private final int session;
    private final StreamPlan plan;
    private final boolean downlink;
    private final long startNanos;
    private final BitSet arrived = new BitSet();
    private final List<Responder> waiting = new ArrayList<>();
    private final DataResult.Builder result = DataResult.newBuilder();
    private Platform.@Nullable Timer timer;
    private long roundTripSum;
    private long lastArrivalNanos;
    /** When the UE was last seen to have service, or began to ask for it. */
    private long servedNanos;

    /** After a handover, silences count until this packet is back; negative at other times. */
    private int firstAfterHandover = -1;

    private boolean finished;

    /** @throws SpecException if a field is out of range */
    public DataStream(Ue ue, int session, SendDataRequest request) {
        this.ue = ue;
        this.session = session;
        plan = StreamPlan.of(request);
        downlink = request.getDownlink();
        id = (int) ue.node.serial();
        startNanos = ue.node.nanoTime();
        lastArrivalNanos = startNanos;
        servedNanos = startNanos;
    }

    public boolean finished() {
        return finished;
    }

    public void start() {
        if (downlink) {
            result.setSent(plan.packets());
            awaitStragglers();
        } else {
            pump();
        }
    }

    /** Answers once the stream has ended. */
    public void report(Responder responder) {
        if (finished) {
            responder.reply(Admin.Reply.newBuilder()
                    .setSession(session)
                    .setData(result)
                    .setNanos(lastArrivalNanos - startNanos));
        } else {
            waiting.add(responder);
        }
    }

    /** Sends the packets that are due. While the UE is between cells or asks for service they wait, as they would in PDCP. */
    void pump() {
        if (finished || result.getSent() == plan.packets()) {
            return;
        }
        for (int burst = 0;
                burst < StreamPlan.BURST && result.getSent() < plan.packets() && untilDue() <= 0 && maySend();
                burst++) {
            ue.userPlane.send(
                    session, plan.packet(ue.userPlane.address(session), id, result.getSent(), ue.node.nanoTime()));
            result.setSent(result.getSent() + 1);
        }
        if (result.getSent() == plan.packets()) {
            awaitStragglers();
        } else if (untilDue() > 0) {
            schedule(untilDue(), this::pump);
        } else {
            // The return of service calls this too.
            schedule(ue.mobility.served ? StreamPlan.BURST_PAUSE_NANOS : ue.node.nanos(TimerId.REORDERING), this::pump);
        }
    }

    /** Data wakes an idle UE (TS 24.501 5.6.1.1). If service does not come within T3517, the packets go, and are lost. */
    private boolean maySend() {
        MobilityManagement mobility = ue.mobility;
        long now = ue.node.nanoTime();
        if (mobility.served || (mobility.registered && !mobility.wantsService && mobility.procedure == null)) {
            servedNanos = now;
        }
        if (mobility.served) {
            return ue.rrc.procedure == null;
        }
        if (mobility.registered && mobility.procedure == null) {
            mobility.wake();
        }
        return !(mobility.registered || mobility.wantsService) || now - servedNanos >= ue.node.nanos(TimerId.T3517);
    }

    public void onHandover() {
        if (!finished) {
            long due = plan.intervalNanos() == 0
                    ? plan.packets()
                    : (ue.node.nanoTime() - startNanos) / plan.intervalNanos() + 1;
            firstAfterHandover = downlink ? (int) Math.min(due, plan.packets()) : result.getSent();
            result.setHandovers(result.getHandovers() + 1);
        }
    }

    void onPacket(byte[] payload) {
        int number = StreamPlan.numberOf(payload, id);
        if (finished || number < 0 || number >= result.getSent() || arrived.get(number)) {
            return;
        }
        long now = ue.node.nanoTime();
        // A downlink packet has its time from another clock.
        long roundTrip = downlink ? 0 : StreamPlan.ageNanos(payload, now);
        roundTripSum += roundTrip;
        result.setReceived(result.getReceived() + 1)
                .setReordered(result.getReordered() + (number < arrived.length() ? 1 : 0))
                .setMaxRoundTripMicros(Math.max(result.getMaxRoundTripMicros(), roundTrip / 1000));
        if (firstAfterHandover >= 0) {
            result.setInterruptionMicros(Math.max(result.getInterruptionMicros(), (now - lastArrivalNanos) / 1000));
            firstAfterHandover = number >= firstAfterHandover ? -1 : firstAfterHandover;
        }
        lastArrivalNanos = now;
        arrived.set(number);
        if (result.getReceived() == plan.packets()) {
            finish();
        } else if (result.getSent() == plan.packets()) {
            awaitStragglers();
        }
    }

    /** A packet can be held up at the UPF and again at a gNB. A sink's packets only have to arrive. */
    private void awaitStragglers() {
        long held = ue.node.nanos(TimerId.REORDERING);
        if (!downlink && !plan.echo()) {
            schedule(held / 10, this::finish);
            return;
        }
        long untilLast =
                downlink ? Math.max(0, plan.dueNanos(plan.packets() - 1) - (ue.node.nanoTime() - startNanos)) : 0;
        schedule(untilLast + 2 * held, () -> {
            if (ue.mobility.registered && !ue.mobility.served && downlink) {
                // The UPF keeps the packets for as long as the UE is paged.
                schedule(PAGING_ATTEMPTS * ue.node.nanos(TimerId.T3513), this::finish);
            } else {
                finish();
            }
        });
    }

    private void finish() {
        finished = true;
        schedule(0, () -> {});
        result.setLost(plan.echo() || downlink ? plan.packets() - result.getReceived() : 0)
                .setMeanRoundTripMicros(roundTripSum / 1000 / Math.max(1, result.getReceived()));
        waiting.forEach(this::report);
        waiting.clear();
    }

    private long untilDue() {
        return plan.dueNanos(result.getSent()) - (ue.node.nanoTime() - startNanos);
    }

    private void schedule(long delayNanos, Runnable task) {
        if (timer != null) {
            timer.cancel();
        }
        timer = ue.node.schedule(delayNanos, task);
    }
}
