package io.akelab.spi.internal;

import io.akelab.spi.About;
import io.akelab.spi.Setting;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A variant that a lab has switched on, with the settings that its file gives. */
public record Enabled(Loaded loaded, Map<Setting<?>, Object> values) {
    public Enabled {
        values = Map.copyOf(values);
    }

    public About about() {
        return loaded.about();
    }

    /** Its name, with each setting that differs from its default. */
    public String label() {
        List<Setting<?>> settings = loaded.settings();
        String changed = settings.stream()
                .filter(setting ->
                        values.containsKey(setting) && !setting.fallback().equals(values.get(setting)))
                .map(setting -> (settings.size() == 1 ? "" : setting.name() + ":") + values.get(setting))
                .collect(Collectors.joining("+"));
        return changed.isEmpty() ? loaded.name() : loaded.name() + "=" + changed;
    }
}
