package io.akelab.runtime.config;

import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PluginSpec;
import io.akelab.spi.Setting;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Enabled;
import io.akelab.spi.internal.Loaded;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The variants that a lab description switches on, found by name among those that the JVM has. */
final class EnabledVariants {
    /** The lab's own come first, in the order of their fields, and then the plug-ins' by name. */
    final List<Enabled> ofLab = new ArrayList<>();

    /** By the cell's name. */
    final Map<String, Enabled> behaviours = new LinkedHashMap<>();

    EnabledVariants(LabSpec lab) {
        lab.getVariants().getAllFields().forEach((field, value) -> {
            if (!field.isMapField()) {
                readOwn(field.getName(), value);
            }
        });
        Map<String, Enabled> configured = new HashMap<>();
        new TreeMap<>(lab.getVariants().getPluginsMap()).forEach((name, spec) -> {
            Enabled enabled = readPlugin(name, spec);
            if (enabled.about().isBehaviour()) {
                configured.put(name, enabled);
            } else {
                ofLab.add(enabled);
            }
        });
        for (CellSpec cell : Cells.specs(lab)) {
            Catalogue.get()
                    .find(cell.getBehaviour())
                    .ifPresent(loaded -> behaviours.put(
                            cell.getName(), configured.getOrDefault(loaded.name(), new Enabled(loaded, Map.of()))));
        }
    }

    /** A field of the lab's own is a switch, or else the variant's one setting, whose default leaves it off. */
    private void readOwn(String name, Object value) {
        Loaded loaded = find("variants." + name, name, false);
        if (value instanceof Boolean) {
            ofLab.add(new Enabled(loaded, Map.of()));
        } else if (!value.equals(loaded.settings().get(0).fallback())) {
            ofLab.add(new Enabled(loaded, Map.of(loaded.settings().get(0), value)));
        }
    }

    private static Enabled readPlugin(String name, PluginSpec spec) {
        String path = "variants." + name.replaceAll("[^a-z0-9_-]", "?");
        Loaded loaded = Catalogue.get().find(name).orElseGet(() -> find(path, name, false));
        if (loaded.builtIn()) {
            throw new SpecException(path, "expected a plug-in's variant, and " + name + " is the lab's own");
        }
        Map<Setting<?>, Object> values = new HashMap<>();
        new TreeMap<>(spec.getSettingsMap()).forEach((key, text) -> {
            Setting<?> setting = loaded.settings().stream()
                    .filter(each -> each.name().equals(key))
                    .findFirst()
                    .orElseThrow(() -> new SpecException(
                            path,
                            Names.unknown(
                                    "setting",
                                    key,
                                    loaded.settings().stream()
                                            .map(Setting::name)
                                            .toList())));
            try {
                values.put(setting, setting.parse(text));
            } catch (IllegalArgumentException e) {
                throw new SpecException(path + "." + key, e.getMessage() + ", found " + Names.quote(text));
            }
        });
        return new Enabled(loaded, values);
    }

    static Loaded find(String path, String name, boolean behaviour) {
        List<Loaded> known = Catalogue.get().all().stream()
                .filter(loaded -> loaded.about().isBehaviour() == behaviour)
                .toList();
        return known.stream()
                .filter(loaded -> loaded.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> names = Stream.concat(
                                    behaviour ? Stream.of(Cell.Behaviour.HONEST.key()) : Stream.empty(),
                                    known.stream().map(Loaded::name))
                            .toList();
                    return new SpecException(
                            path, Names.unknownVariant(behaviour ? "behaviour" : "variant", name, names));
                });
    }

    Stream<Variants.Label> labels() {
        return Stream.concat(
                        ofLab.stream()
                                .sorted(Comparator.comparing(
                                        enabled -> enabled.about().isWeakened())),
                        behaviours.values().stream())
                .map(enabled ->
                        new Variants.Label(enabled.label(), enabled.about().isWeakened()))
                .distinct();
    }
}
