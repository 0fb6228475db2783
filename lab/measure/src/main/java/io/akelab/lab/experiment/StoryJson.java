package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.console.internal.UeEventBuffer;
import io.akelab.lab.files.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An experiment's story as JSON. A report also gets the events and audits that its charts are drawn from. */
final class StoryJson {
    private StoryJson() {}

    static void addTo(JsonObject json, Story story, boolean forReport) {
        json.addProperty("ok", story.ok());
        json.addProperty("conclusion", story.conclusion());
        json.add("contrasts", array(story.contrasts(), contrast -> contrast(story, contrast, forReport)));
        json.add("verdicts", array(story.verdicts(), StoryJson::verdict));
    }

    private static JsonObject contrast(Story story, Contrast contrast, boolean forReport) {
        JsonObject json = new JsonObject();
        json.add("left", run(story, contrast.left()));
        json.add("right", run(story, contrast.right()));
        json.add("steps", array(contrast.rows(), StoryJson::row));
        json.add("partings", array(contrast.partings(), parting -> {
            Contrast.Row row = contrast.rows().get(parting.row());
            JsonObject each = new JsonObject();
            each.addProperty("step", parting.row() + 1);
            each.addProperty("where", parting.where());
            each.add("left", side(parting.left(), forReport ? row.left() : null));
            each.add("right", side(parting.right(), forReport ? row.right() : null));
            return each;
        }));
        return json;
    }

    private static JsonObject run(Story story, Run run) {
        JsonObject json = new JsonObject();
        json.addProperty("scenario", run.name());
        json.addProperty("title", run.title());
        json.addProperty(
                "lab", story.evidence().runs().stream().map(Run::name).toList().indexOf(run.name()));
        return json;
    }

    private static JsonObject row(Contrast.Row row) {
        JsonObject json = new JsonObject();
        json.addProperty("order", row.order());
        json.addProperty("left", row.leftText());
        json.addProperty("right", row.rightText());
        json.addProperty("differs", row.differs());
        return json;
    }

    private static JsonObject side(Parting.Side side, Run.@Nullable SeenStep step) {
        JsonObject json = new JsonObject();
        json.add("lines", array(side.lines(), JsonPrimitive::new));
        if (step != null) {
            json.addProperty("ue", step.outcome().step().ue());
            json.add("events", events(step, side.events()));
            if (step.result().hasAudit()) {
                json.add("audit", Json.of(step.result().getAudit()));
            }
        }
        return json;
    }

    /** Of a stream of packets, only the first of each kind is drawn. */
    private static JsonArray events(Run.SeenStep step, List<Opened> apart) {
        JsonArray all = new JsonArray();
        Set<EventSketch> packets = new HashSet<>();
        for (Opened opened : step.events()) {
            if (!opened.event().getFrame().getUserPlane()
                    || packets.add(EventSketch.of(opened).orElseThrow())) {
                for (JsonElement entry : UeEventBuffer.json(List.of(opened), false)) {
                    entry.getAsJsonObject().addProperty("apart", apart.contains(opened));
                    all.add(entry);
                }
            }
        }
        return all;
    }

    private static JsonObject verdict(Question.Answered verdict) {
        JsonObject json = new JsonObject();
        json.addProperty("question", verdict.question().text());
        json.addProperty("paper", Story.word(verdict.question().paper()));
        json.addProperty("place", verdict.question().place());
        json.addProperty("lab", Story.word(verdict.answer().value()));
        json.addProperty("seen", verdict.answer().seen());
        json.addProperty("ok", verdict.ok());
        if (verdict.differs()) {
            json.addProperty("difference", verdict.question().difference());
        }
        return json;
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonElement> json) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(json.apply(item)));
        return array;
    }
}
