package io.akelab.lab.console.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.control.events.Recent;
import io.akelab.lab.files.Json;
import io.akelab.lab.load.Latencies;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.StepMark;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What the page shows of a lab's events: the latest events of each recent UE, and what handovers have cost. */
public final class EventHistory implements Consumer<Event> {
    private static final class Cost {
        Latencies latencies = new Latencies();
        StepMark latest = StepMark.getDefaultInstance();
    }

    private final int eventsPerUe;
    private final Map<String, UeEventBuffer> buffers;
    private final Map<String, Cost> costs = new TreeMap<>();
    private long seen;
    private String latestUe = "";

    public EventHistory(int mostUes, int eventsPerUe) {
        this.eventsPerUe = eventsPerUe;
        buffers = new Recent<>(mostUes);
    }

    @Override
    public void accept(Event event) {
        // New buffers start at this count, so the entries of a UE that was evicted and comes back have higher numbers
        // than before.
        seen++;
        if (event.hasDropped()) {
            buffers.values().forEach(UeEventBuffer::markGap);
        } else if (event.hasStep() && event.getUe().isEmpty()) {
            buffers.values().forEach(buffer -> buffer.add(event));
        } else if (!event.getUe().isEmpty() && !event.getFrame().getUserPlane()) {
            buffers.computeIfAbsent(event.getUe(), ue -> new UeEventBuffer(ue, eventsPerUe, seen))
                    .add(event);
        }
        if (event.hasStep() && !event.getUe().isEmpty()) {
            count(event.getStep());
            latestUe = event.getUe();
        }
    }

    /** The UE's events. The buffer is empty for a UE that has done nothing. */
    public UeEventBuffer bufferOf(String ue) {
        return buffers.getOrDefault(ue, new UeEventBuffer(ue, eventsPerUe, 0));
    }

    public List<String> ues() {
        return List.copyOf(buffers.keySet());
    }

    /** The UE of the latest step; empty before the first. */
    public String latestUe() {
        return latestUe;
    }

    /** The lab's state, as the page reads it. */
    public JsonObject state(TopologyView lab, List<UeView> views, Collection<String> subscribers) {
        JsonObject state = new JsonObject();
        state.add("topology", Json.of(lab));
        state.add("ues", Json.of(views));
        JsonArray names = new JsonArray();
        subscribers.forEach(names::add);
        state.add("subscribers", names);
        state.addProperty("latest_ue", latestUe);
        state.addProperty("costs_warm", costs.values().stream().allMatch(cost -> cost.latest.getWarm()));
        state.add(
                "costs",
                Json.of(costs.entrySet().stream()
                        .map(cost -> KindMeasurement.newBuilder()
                                .setKind(cost.getKey())
                                .setMessages(cost.getValue().latest.getMessages())
                                .setBytes(cost.getValue().latest.getBytes())
                                .setLatency(cost.getValue().latencies.summary())
                                .build())
                        .toList()));
        return state;
    }

    private void count(StepMark step) {
        if (step.getOk() && !step.getKind().isEmpty()) {
            Cost cost = costs.computeIfAbsent(step.getKind(), kind -> new Cost());
            // A kind's cold steps count only until it has a warm one.
            if (step.getWarm() && !cost.latest.getWarm()) {
                cost.latencies = new Latencies();
            } else if (!step.getWarm() && cost.latest.getWarm()) {
                return;
            }
            cost.latencies.record(step.getMicros() * 1000);
            cost.latest = step;
        }
    }
}
