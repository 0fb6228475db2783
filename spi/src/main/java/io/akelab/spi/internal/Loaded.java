package io.akelab.spi.internal;

import io.akelab.spi.About;
import io.akelab.spi.Declaration;
import io.akelab.spi.Setting;
import io.akelab.spi.Variant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variant that the JVM has, and the jar that it came in; that is null for one on the class path. */
public record Loaded(Variant variant, About about, @Nullable Path jar) {
    public String name() {
        return about.name();
    }

    /** Whether it is one of the lab's own. */
    public boolean builtIn() {
        return jar == null && variant.getClass().getName().startsWith("io.akelab.variants.");
    }

    /** Where it is from, in words. */
    public String place() {
        return jar != null ? jar.toString() : builtIn() ? "the lab itself" : "the class path";
    }

    public List<Setting<?>> settings() {
        List<Setting<?>> settings = new ArrayList<>();
        for (Declaration declared : about.declared(Declaration.class)) {
            if (declared instanceof Setting<?> setting) {
                settings.add(setting);
            }
        }
        return settings;
    }
}
