package io.akelab.lab.control.events;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.Note;
import io.akelab.proto.control.StepMark;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Has the nodes report events for as long as anyone watches, and hands them on in time order, each with its UE's name.
 * An event is held back until every node has been flushed past its time.
 */
public final class EventHub implements Fleet.Listener {
    /** The topic of the note that a node's admin stream has ended, so that its events may be missing. */
    public static final String CONTACT_LOST = "contact_lost";

    private static final long HOLD_NANOS = 20_000_000;
    private static final long NAMELESS_NANOS = 1_000_000_000;
    private static final int MOST_NAMELESS = 10_000;
    private static final int MOST_HELD = 100_000;
    private static final int MOST_REMEMBERED = 100_000;

    /** One watcher's hold on the events. */
    public final class Watch implements AutoCloseable {
        private final Interest interest;
        private final Consumer<Event> listener;
        private final CompletableFuture<Void> started;
        private boolean listening;

        private Watch(Interest interest, Consumer<Event> listener) {
            this.interest = interest;
            this.listener = listener;
            watches.add(this);
            updateMode();
            started = sync().thenRun(() -> listening = true);
        }

        /** Completes once every node that is up is reporting. The listener gets what happens from then on. */
        public CompletableFuture<Void> started() {
            return started;
        }

        @Override
        public void close() {
            watches.remove(this);
            updateMode();
        }
    }

    private final Fleet fleet;
    private final UnaryOperator<String> nameOfSupi;
    private final AliasTable aliases = new AliasTable(MOST_REMEMBERED);
    private final Map<Integer, String> nasNames = new Recent<>(MOST_REMEMBERED);
    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private final List<Event> held = new ArrayList<>();

    /** Events whose identifiers lead to no SUPI yet. They wait for a later event that shows whose they are. */
    private final List<Event> nameless = new ArrayList<>();

    private Admin.Watch mode = Admin.Watch.getDefaultInstance();
    private @Nullable CompletableFuture<Void> nextFlush;
    private boolean flushing;
    private boolean flushDue;
    private boolean loaded;
    private long newestNanos;

    /** {@code nameOfSupi} gives an empty name for a SUPI that it does not know. */
    public EventHub(Fleet fleet, UnaryOperator<String> nameOfSupi) {
        this.fleet = fleet;
        this.nameOfSupi = nameOfSupi;
    }

    public Watch watch(Interest interest, Consumer<Event> listener) {
        return new Watch(interest, listener);
    }

    /** Says whether a load or a measurement is running, to which background watchers give way. */
    public void setLoaded(boolean running) {
        loaded = running;
        updateMode();
        if (running) {
            // How many they will miss is not known, so they are told of one.
            Event gap = Event.newBuilder()
                    .setNode(Topology.CONTROL)
                    .setTimeUnixNanos(unixNanos())
                    .setDropped(1)
                    .build();
            watches.stream().filter(watch -> watch.interest.background()).forEach(watch -> watch.listener.accept(gap));
        }
    }

    /** Completes once the watchers have had every event that happened before this call. */
    public CompletableFuture<Void> sync() {
        // A node whose clock is ahead has events left over, which the second flush releases.
        return flush().thenCompose(done -> held.isEmpty() ? CompletableFuture.<Void>completedFuture(null) : flush());
    }

    /** Tells the watchers that a step has ended. They have had its events already. */
    public void mark(StepResult result, long startUnixNanos) {
        deliver(Event.newBuilder()
                .setNode(Topology.CONTROL)
                .setTimeUnixNanos(unixNanos())
                .setUe(result.getUe())
                .setStep(StepMark.newBuilder()
                        .setStep(result.getStep())
                        .setStartUnixNanos(startUnixNanos)
                        .setOk(result.getOk())
                        .setReason(result.getReason())
                        .setCell(result.getCell())
                        .setKind(result.getKind())
                        .setMessages(result.getMessages())
                        .setBytes(result.getBytes())
                        .setMicros(result.getMicros()))
                .build());
    }

    @Override
    public void attached(NodeLink node) {
        if (mode.getOn()) {
            node.tell(Orders.of().setWatch(mode));
        }
    }

    @Override
    public void lost(NodeLink node) {
        event(Event.newBuilder()
                .setNode(node.name())
                .setTimeUnixNanos(Math.max(newestNanos, unixNanos()))
                .setNote(Note.newBuilder()
                        .setTopic(CONTACT_LOST)
                        .setText("the lab has lost contact with " + node.name()))
                .build());
    }

    @Override
    public void event(Event event) {
        if (watches.isEmpty()) {
            return;
        }
        aliases.learn(event.getAliasesList());
        if (!event.getFrame().getCarries().isEmpty()) {
            nasNames.put(event.getFrame().getNasDigest(), event.getFrame().getCarries());
        }
        held.add(event);
        newestNanos = Math.max(newestNanos, event.getTimeUnixNanos());
        if (held.size() >= MOST_HELD) {
            release(newestNanos);
        }
        flushSoon();
    }

    private void updateMode() {
        Admin.Watch wanted = watches.stream().allMatch(watch -> loaded && watch.interest.background())
                ? Admin.Watch.getDefaultInstance()
                : Admin.Watch.newBuilder()
                        .setOn(true)
                        .setShowKeys(watches.stream().anyMatch(watch -> watch.interest.showKeys()))
                        .setProof(watches.stream().anyMatch(watch -> watch.interest.proof()))
                        .build();
        if (!wanted.equals(mode)) {
            mode = wanted;
            fleet.topology()
                    .nodes()
                    .keySet()
                    .forEach(name -> fleet.node(name).tell(Orders.of().setWatch(wanted)));
        }
    }

    private void flushSoon() {
        if (!flushDue && holdsAny()) {
            flushDue = true;
            fleet.loop().schedule(HOLD_NANOS, () -> {
                flushDue = false;
                if (holdsAny()) {
                    Loop.whenDone(flush(), done -> flushSoon(), failure -> flushSoon());
                }
            });
        }
    }

    private boolean holdsAny() {
        return !held.isEmpty() || !nameless.isEmpty();
    }

    /** One flush runs at a time; all who ask meanwhile share the next. */
    private CompletableFuture<Void> flush() {
        CompletableFuture<Void> flushed = nextFlush == null ? new CompletableFuture<>() : nextFlush;
        nextFlush = flushed;
        startFlush();
        return flushed;
    }

    private void startFlush() {
        CompletableFuture<Void> flushed = nextFlush;
        if (flushing || flushed == null) {
            return;
        }
        flushing = true;
        nextFlush = null;
        long upTo = Math.max(newestNanos, unixNanos());
        CompletableFuture<Void> released = fleet.queryAll(Orders.of().setFlush(Orders.PLAIN), Fleet.PATIENCE)
                .thenRun(() -> {
                    flushing = false;
                    startFlush();
                    release(upTo);
                });
        Loop.whenDone(released, flushed::complete, flushed::completeExceptionally);
    }

    private void release(long upToNanos) {
        held.sort(Comparator.comparingLong(Event::getTimeUnixNanos));
        int count = 0;
        while (count < held.size() && held.get(count).getTimeUnixNanos() <= upToNanos) {
            count++;
        }
        List<Event> due = List.copyOf(held.subList(0, count));
        held.subList(0, count).clear();
        nameless.removeIf(event -> deliverIfKnown(event, upToNanos - event.getTimeUnixNanos() > NAMELESS_NANOS));
        for (Event event : due) {
            if (!deliverIfKnown(event, event.getAliasesCount() == 0 || nameless.size() >= MOST_NAMELESS)) {
                nameless.add(event);
            }
        }
    }

    private boolean deliverIfKnown(Event event, boolean anyway) {
        String supi = aliases.supi(event.getAliasesList());
        if (supi.isEmpty() && !anyway) {
            return false;
        }
        deliver(withNasName(event.toBuilder().setUe(nameOfSupi.apply(supi)).build()));
        return true;
    }

    private Event withNasName(Event event) {
        Frame frame = event.getFrame();
        String name = frame.hasNasDigest() && frame.getCarries().isEmpty() ? nasNames.get(frame.getNasDigest()) : null;
        return name == null
                ? event
                : event.toBuilder().setFrame(frame.toBuilder().setCarries(name)).build();
    }

    private void deliver(Event event) {
        boolean ofLoad = loaded
                && event.getAliasesCount() > 0
                && (event.getUe().isEmpty() || LoadSubscribers.number(event.getUe()) > 0);
        for (Watch watch : watches) {
            Event selected =
                    watch.listening && !(ofLoad && watch.interest.background()) ? watch.interest.select(event) : null;
            if (selected != null) {
                watch.listener.accept(selected);
            }
        }
    }

    public static long unixNanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000 + now.getNano();
    }
}
