package io.akelab.lab.console.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.console.frames.Decipherer;
import io.akelab.lab.console.frames.Fields;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Outcome;
import io.akelab.proto.control.Protection;
import io.akelab.proto.control.TopologyView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** One UE's latest events. Each has a number, so that a page can ask for those that it lacks. */
public final class UeEventBuffer {
    private final String ue;
    private final int capacity;
    private final Decipherer decipherer = new Decipherer();
    private final List<Opened> entries = new ArrayList<>();

    /** The number of the first entry. */
    private long first;

    /** An audit needs an unbroken run of events, so it begins after the last gap. */
    private long unbrokenFrom;

    /** Where events may be missing, until the next RRC message shows whether the UE did anything meanwhile. */
    private OptionalLong gap = OptionalLong.empty();
    /** The latest cell key, and its next COUNT in each direction. */
    private String key = "";

    private final int[] nextCounts = new int[2];

    /** Numbering starts at {@code first}. */
    UeEventBuffer(String ue, int capacity, long first) {
        this.ue = ue;
        this.capacity = capacity;
        this.first = first;
    }

    void add(Event event) {
        if (entries.size() >= capacity) {
            entries.subList(0, capacity / 4).clear();
            first += capacity / 4;
        }
        if (event.getProtection().getLayer().equals("rrc")
                && !event.getProtection().getAccepted()) {
            follow(event.getProtection());
        }
        entries.add(decipherer.open(event));
    }

    private void follow(Protection sent) {
        int direction = sent.getDownlink() ? 1 : 0;
        boolean sameKey = sent.getFingerprint().equals(key);
        if (!sameKey || sent.getCount() != nextCounts[direction]) {
            unbrokenFrom = gap.orElse(unbrokenFrom);
        }
        gap = OptionalLong.empty();
        if (!sameKey) {
            key = sent.getFingerprint();
            Arrays.fill(nextCounts, 0);
        }
        nextCounts[direction] = sent.getCount() + 1;
    }

    void markGap() {
        gap = OptionalLong.of(end());
    }

    /** The number that the next entry will have. */
    public long end() {
        return first + entries.size();
    }

    public List<Opened> from(long number) {
        return List.copyOf(entries.subList((int) (Math.min(Math.max(number, first), end()) - first), entries.size()));
    }

    public Recording recording(TopologyView lab) {
        return new Recording(
                Recording.header(lab).setUe(ue).setFromStart(false).build(),
                from(unbrokenFrom).stream()
                        .map(Opened::event)
                        .filter(event -> !event.hasStep())
                        .toList());
    }

    /** The entries that the page draws, as it takes them. */
    public static JsonArray json(List<Opened> entries, boolean showKeys) {
        JsonArray json = new JsonArray();
        Interest signalling = new Interest(showKeys, false, true, false);
        for (Opened entry : entries) {
            Event event = entry.event().getFrame().getUserPlane()
                    ? withoutPayload(entry.event())
                    : signalling.select(entry.event());
            if (event != null
                    && (!event.hasTransition() || event.getTransition().getOutcome() == Outcome.OUTCOME_FAILURE)) {
                JsonObject object =
                        Json.of(event.toBuilder().clearAliases().clearUe().build());
                if (event.hasFrame()) {
                    object.getAsJsonObject("frame").add("fields", Fields.of(entry, showKeys));
                }
                json.add(object);
            }
        }
        return json;
    }

    private static Event withoutPayload(Event event) {
        return event.toBuilder()
                .setFrame(event.getFrame().toBuilder().clearPayload())
                .build();
    }
}
