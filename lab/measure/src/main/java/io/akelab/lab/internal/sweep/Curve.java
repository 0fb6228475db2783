package io.akelab.lab.internal.sweep;

import io.akelab.lab.files.YamlValue;
import java.util.List;
import java.util.Map;

/**
 * A kind of handover to time at every point of a sweep.
 *
 * @param settings fields of the lab that this curve sets for itself, by their paths
 */
record Curve(String name, String kind, Map<String, YamlValue> settings) {
    static Curve of(String kind) {
        return new Curve(kind, kind, Map.of());
    }

    static Curve read(YamlValue curve) {
        curve.fields("field", List.of("name", "kind", "set"));
        String kind = curve.at("kind").text();
        String name = curve.at("name").textOrEmpty();
        return new Curve(name.isEmpty() ? kind : name, kind, curve.at("set").entries());
    }
}
