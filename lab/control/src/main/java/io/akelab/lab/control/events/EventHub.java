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
import io.akelab.runtime.node.Platform;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has the nodes report events for as long as anyone watches, and hands them on in time order, each with its UE's name.
 * An event is held back until every node has been flushed past its time.
 */
public final class EventHub implements Fleet.Listener {
    /** The topic of the note that a node's admin stream has ended, so that its events may be missing. */
    public static final String CONTACT_LOST = "contact_lost";

    private static final long HOLD_NANOS = 20_000_000;

    /** For this long, or until the next flush, nobody builds or handles an event while a procedure is timed. */
    private static final long TIMED_NANOS = 350_000_000;

    /** Under a load the nodes report only when they are asked, and each time costs the load a little. */
    private static final long LOADED_POLL_NANOS = 100_000_000;

    private static final long NAMELESS_NANOS = 1_000_000_000;
    private static final int MOST_NAMELESS = 10_000;
    private static final int MOST_HELD = 100_000;
    private static final int MOST_REMEMBERED = 100_000;

    /** One watcher's hold on the events. */
    public final class Watch implements AutoCloseable {
        private final Interest interest;
        private final Consumer<Event> listener;
        private final @Nullable Supplier<Collection<String>> supis;
        private final boolean splitsBytes;
        private final CompletableFuture<Void> started;
        private boolean listening;

        private Watch(
                Interest interest,
                @Nullable Supplier<Collection<String>> supis,
                boolean splitsBytes,
                long holdNanos,
                Consumer<Event> listener) {
            this.interest = interest;
            this.supis = supis;
            this.splitsBytes = splitsBytes;
            this.listener = listener;
            watches.add(this);
            updateMode();
            started = sync(holdNanos).thenRun(() -> listening = true);
        }

        private boolean givesWay() {
            return loaded && interest.background();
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
    private final SelectiveFlush selectiveFlush;
    private final Map<Integer, String> nasNames = new Recent<>(MOST_REMEMBERED);
    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private final List<Event> held = new ArrayList<>();

    /** Events whose identifiers lead to no SUPI yet. They wait for a later event that shows whose they are. */
    private final List<Event> nameless = new ArrayList<>();

    private Admin.Watch mode = Admin.Watch.getDefaultInstance();
    private @Nullable CompletableFuture<Void> nextFlush;
    private long nextHoldNanos;
    private CompletableFuture<Void> timingOver = CompletableFuture.completedFuture(null);
    private boolean flushing;
    private boolean flushDue;
    private boolean loaded;

    /** The nodes hold records that only a {@link SelectiveFlush} fetches. That lasts one flush beyond its mode. */
    private boolean selective;

    private long newestNanos;

    /** {@code nameOfSupi} gives an empty name for a SUPI that it does not know. */
    public EventHub(Fleet fleet, UnaryOperator<String> nameOfSupi) {
        this.fleet = fleet;
        this.nameOfSupi = nameOfSupi;
        selectiveFlush = new SelectiveFlush(fleet, aliases);
    }

    public Watch watch(Interest interest, Consumer<Event> listener) {
        return new Watch(interest, null, false, 0, listener);
    }

    /** The same, for a watcher of these UEs alone. It misses nothing of them under a load, and slows that load less. */
    public Watch watch(Interest interest, Supplier<Collection<String>> supis, Consumer<Event> listener) {
        return new Watch(interest, supis, false, 0, listener);
    }

    /**
     * The same, for a procedure that is about to be timed. Once it has started, no node builds an event and this
     * service handles none, until the next {@link #sync} or for a moment.
     */
    public Watch watchTimed(Interest interest, Collection<String> supis, boolean splitBytes, Consumer<Event> listener) {
        return new Watch(interest, () -> supis, splitBytes, TIMED_NANOS, listener);
    }

    /** Says whether a load or a measurement is running, to which background watchers give way. */
    public void setLoaded(boolean running) {
        loaded = running;
        updateMode();
        // How many they miss is not known, so they are told of one.
        Event gap = Event.newBuilder()
                .setNode(Topology.CONTROL)
                .setTimeUnixNanos(unixNanos())
                .setDropped(1)
                .build();
        watches.stream().filter(Watch::givesWay).forEach(watch -> watch.listener.accept(gap));
    }

    /** Completes once the watchers have had every event that happened before this call. */
    public CompletableFuture<Void> sync() {
        return sync(0);
    }

    /** Completes once no procedure is being timed. Work that can wait does so. */
    public CompletableFuture<Void> afterTiming() {
        return timingOver;
    }

    private CompletableFuture<Void> sync(long holdNanos) {
        CompletableFuture<Void> timing = timingOver;
        if (holdNanos > 0 && timing.isDone()) {
            CompletableFuture<Void> over = new CompletableFuture<>();
            Platform.Timer limit = fleet.loop().schedule(holdNanos, () -> over.complete(null));
            Loop.whenDone(over, done -> limit.cancel(), failure -> limit.cancel());
            timingOver = over;
        } else if (holdNanos == 0 && !timing.isDone()) {
            fleet.loop().execute(() -> timing.complete(null));
        }
        // A node whose clock is ahead has events left over, which the second flush releases.
        return flush(holdNanos)
                .thenCompose(done -> held.isEmpty() ? CompletableFuture.<Void>completedFuture(null) : flush(holdNanos));
    }

    /** The name of the subscriber that has these identifiers; empty if the events so far do not tell. */
    public String ueOf(List<String> identifiers) {
        aliases.learn(identifiers);
        return nameOfSupi.apply(aliases.supi(identifiers));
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
                        .setNextStep(result.getNextStep())
                        .setCell(result.getCell())
                        .setKind(result.getKind())
                        .setMessages(result.getMessages())
                        .setBytes(result.getBytes())
                        .setMicros(result.getMicros())
                        .setWarm(result.getWarm()))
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
        if (event.hasOpenedNas()) {
            nasNames.put(
                    event.getOpenedNas().getNasDigest(), event.getOpenedNas().getCarries());
            return;
        }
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
        Admin.Watch wanted = watches.stream().allMatch(Watch::givesWay)
                ? Admin.Watch.getDefaultInstance()
                : Admin.Watch.newBuilder()
                        .setOn(true)
                        .setShowKeys(watches.stream().anyMatch(watch -> watch.interest.showKeys()))
                        .setProof(watches.stream().anyMatch(watch -> watch.interest.proof()))
                        .setSplitBytes(watches.stream().anyMatch(watch -> watch.splitsBytes))
                        .setOnlyWanted(
                                loaded && watches.stream().allMatch(watch -> watch.givesWay() || watch.supis != null))
                        .build();
        if (!wanted.equals(mode)) {
            mode = wanted;
            selective = wanted.getOn() && (selective || wanted.getOnlyWanted());
            fleet.topology()
                    .nodes()
                    .keySet()
                    .forEach(name -> fleet.node(name).tell(Orders.of().setWatch(wanted)));
            flushSoon();
        }
    }

    private void flushSoon() {
        if (!flushDue && holdsAny()) {
            flushDue = true;
            CompletableFuture<Void> flushed = fleet.loop()
                    .pause(mode.getOnlyWanted() ? LOADED_POLL_NANOS : HOLD_NANOS)
                    .thenCompose(paused -> afterTiming())
                    .thenCompose(over -> {
                        flushDue = false;
                        return holdsAny() ? flush(0) : CompletableFuture.completedFuture(null);
                    });
            Loop.whenDone(flushed, done -> flushSoon(), failure -> flushSoon());
        }
    }

    private boolean holdsAny() {
        return !held.isEmpty() || !nameless.isEmpty() || (selective && fleet.isOpen());
    }

    /** One flush runs at a time; all who ask meanwhile share the next. */
    private CompletableFuture<Void> flush(long holdNanos) {
        nextHoldNanos = Math.max(nextHoldNanos, holdNanos);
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
        Admin.Order.Builder order = Orders.of().setFlush(Orders.PLAIN).setHoldNanos(nextHoldNanos);
        nextHoldNanos = 0;
        CompletableFuture<?> reported =
                selective ? selectiveFlush.run(order, wantedSupis()) : fleet.queryAll(order, Fleet.PATIENCE);
        selective = mode.getOnlyWanted();
        CompletableFuture<Void> released = reported.thenRun(() -> {
            flushing = false;
            startFlush();
            release(upTo);
        });
        Loop.whenDone(released, flushed::complete, flushed::completeExceptionally);
    }

    private Set<String> wantedSupis() {
        return watches.stream()
                .flatMap(watch -> watch.supis == null ? Stream.empty() : watch.supis.get().stream())
                .collect(Collectors.toSet());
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
