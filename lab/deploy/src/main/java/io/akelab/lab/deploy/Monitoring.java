package io.akelab.lab.deploy;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Prometheus's and Grafana's files, the same for every lab. The dashboard is laid out from {@code dashboard.yaml}. */
final class Monitoring {
    private static final int GRID_WIDTH = 24;

    private final JsonObject styles;
    private final JsonArray panels = new JsonArray();
    private JsonArray section = panels;
    private int count;
    private int x;
    private int y;
    private int lineHeight;

    private Monitoring(JsonObject styles) {
        this.styles = styles;
    }

    static Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "monitoring/prometheus.yml",
                Template.of("monitoring/prometheus.yml").fill());
        for (String name : List.of("grafana.ini", "datasources.yml", "dashboards.yml")) {
            files.put(
                    "monitoring/grafana/" + name,
                    Template.of("monitoring/" + name).fill());
        }
        files.put("monitoring/grafana/akelab.json", Json.indented(dashboard()) + "\n");
        return files;
    }

    private static JsonObject dashboard() {
        Load yaml = new Load(LoadSettings.builder().build());
        JsonObject source = new Gson()
                .toJsonTree(yaml.loadFromString(
                        Template.of("monitoring/dashboard.yaml").fill()))
                .getAsJsonObject();
        Monitoring layout = new Monitoring(source.getAsJsonObject("styles"));
        source.getAsJsonArray("panels").forEach(panel -> layout.add(panel.getAsJsonObject()));
        JsonObject dashboard = source.getAsJsonObject("dashboard");
        dashboard.add("panels", layout.panels);
        return dashboard;
    }

    private void add(JsonObject source) {
        JsonObject panel = new JsonObject();
        panel.addProperty("id", ++count);
        merge(panel, source);
        JsonElement queries = panel.remove("queries");
        if (queries != null) {
            JsonElement kinds = panel.remove("kinds");
            panel.add(
                    "targets",
                    targets(
                            queries.getAsJsonObject(),
                            panel.remove("target").getAsJsonObject(),
                            kinds == null ? "" : kinds.getAsString()));
            if (panel.get("type").getAsString().equals("bargauge")) {
                nameBars(panel);
            }
            panel.getAsJsonObject("fieldConfig").getAsJsonObject("defaults").add("unit", panel.remove("unit"));
        }
        place(panel.getAsJsonObject("gridPos"));
        boolean row = panel.has("collapsed");
        (row ? panels : section).add(panel);
        if (row) {
            // Grafana keeps a collapsed row's panels inside it.
            section = panel.get("collapsed").getAsBoolean() ? panel.getAsJsonArray("panels") : panels;
        }
    }

    /** Lays {@code over} on {@code base}, and under it the style that it names. */
    private void merge(JsonObject base, JsonObject over) {
        over.asMap().forEach((key, value) -> {
            if (key.equals("like")) {
                merge(base, styles.getAsJsonObject(value.getAsString()));
            } else if (value.isJsonObject() && base.has(key)) {
                merge(base.getAsJsonObject(key), value.getAsJsonObject());
            } else {
                base.add(key, value.deepCopy());
            }
        });
    }

    private static JsonArray targets(JsonObject queries, JsonObject settings, String kinds) {
        JsonArray targets = new JsonArray();
        queries.asMap().forEach((legend, expression) -> {
            JsonObject target = settings.deepCopy();
            target.addProperty("refId", Character.toString('A' + targets.size()));
            target.addProperty("expr", expression.getAsString().replace("KINDS", kinds));
            target.addProperty("legendFormat", legend.replace("<", "{{").replace(">", "}}"));
            targets.add(target);
        });
        return targets;
    }

    /** Grafana hides the name of a lone bar, unless the panel gives a display name. Each query's is its legend. */
    private static void nameBars(JsonObject panel) {
        JsonObject config = panel.getAsJsonObject("fieldConfig");
        JsonObject defaults = config.getAsJsonObject("defaults");
        for (JsonElement element : panel.getAsJsonArray("targets")) {
            JsonObject target = element.getAsJsonObject();
            String name = target.get("legendFormat")
                    .getAsString()
                    .replace("{{", "${__field.labels.")
                    .replace("}}", "}");
            if (defaults.has("displayName")) {
                JsonObject override = new JsonObject();
                override.add(
                        "matcher",
                        setting("byFrameRefID", "options", target.get("refId").getAsString()));
                JsonArray properties = new JsonArray();
                properties.add(setting("displayName", "value", name));
                override.add("properties", properties);
                config.getAsJsonArray("overrides").add(override);
            } else {
                defaults.addProperty("displayName", name);
            }
        }
    }

    private static JsonObject setting(String id, String key, String value) {
        JsonObject setting = new JsonObject();
        setting.addProperty("id", id);
        setting.addProperty(key, value);
        return setting;
    }

    private void place(JsonObject position) {
        int width = position.get("w").getAsInt();
        if (x + width > GRID_WIDTH) {
            y += lineHeight;
            x = 0;
            lineHeight = 0;
        }
        position.addProperty("x", x);
        position.addProperty("y", y);
        x += width;
        lineHeight = Math.max(lineHeight, position.get("h").getAsInt());
    }
}
