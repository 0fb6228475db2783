package io.akelab.lab.internal.sweep;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import io.akelab.runtime.config.Names;
import java.util.List;

/** A field of the lab, and the values that a sweep gives it. */
record Axis(String path, List<YamlValue> values) {
    /** Reads {@code PATH=A,B,C}. A value is YAML, so it may be a list or a mapping in brackets. */
    static Axis parse(String option) {
        int equals = option.indexOf('=');
        if (equals < 1 || option.substring(equals + 1).isBlank()) {
            throw new InputException(
                    "--vary: expected PATH=A,B,C, such as links[0].delay=0ms,5ms, found " + Names.quote(option));
        }
        return of(option.substring(0, equals), YamlValue.parse("--vary", "[" + option.substring(equals + 1) + "]"));
    }

    static Axis of(String path, YamlValue list) {
        List<YamlValue> values = list.items();
        if (values.isEmpty()) {
            throw list.error("expected at least one value");
        }
        if (values.stream().map(YamlValue::flowText).distinct().count() < values.size()) {
            throw list.error("expected each value of " + Names.quote(path) + " once");
        }
        return new Axis(path, values);
    }
}
