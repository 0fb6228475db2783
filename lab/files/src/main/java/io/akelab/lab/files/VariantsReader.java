package io.akelab.lab.files;

import com.google.protobuf.BoolValue;
import io.akelab.proto.control.PluginSpec;
import io.akelab.proto.control.VariantSpec;
import io.akelab.runtime.config.Names;
import io.akelab.spi.Setting;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a lab's {@code variants}, where those of plug-ins stand beside the lab's own. */
final class VariantsReader {
    private VariantsReader() {}

    static VariantSpec read(YamlValue variants) {
        List<String> own = MessageReader.fieldNames(VariantSpec.getDescriptor());
        Map<String, Loaded> plugins = new LinkedHashMap<>();
        Catalogue.get().plugins().forEach(loaded -> plugins.put(loaded.name().replace('-', '_'), loaded));
        List<String> known =
                Stream.concat(own.stream(), plugins.keySet().stream()).toList();
        variants.entries().forEach((name, value) -> {
            if (!known.contains(name.replace('-', '_')) && !name.contains(":")) {
                throw variants.errorAt(
                        value,
                        Names.unknownVariant(
                                "variant",
                                name,
                                known.stream()
                                        .filter(each -> !each.equals("plugins"))
                                        .toList()));
            }
        });
        VariantSpec.Builder spec = VariantSpec.newBuilder();
        variants.fields("variant", known).forEach((name, value) -> {
            Loaded plugin = plugins.get(name);
            if (plugin == null) {
                MessageReader.fill(spec, Map.of(name, value));
            } else {
                settings(plugin, value).ifPresent(settings -> spec.putPlugins(plugin.name(), settings));
            }
        });
        return spec.build();
    }

    /** Empty if the file switches the variant off. A single value other than a switch is its only setting. */
    private static Optional<PluginSpec> settings(Loaded plugin, YamlValue value) {
        PluginSpec.Builder spec = PluginSpec.newBuilder();
        List<String> names = plugin.settings().stream().map(Setting::name).toList();
        if (value.isMapping()) {
            value.fields("setting", names).forEach((name, setting) -> spec.putSettings(name, setting.text()));
        } else if (names.size() == 1 && !value.text().matches("(?i)true|false|on|off|yes|no")) {
            spec.putSettings(names.get(0), value.text());
        } else if (!(Boolean) value.as(
                text -> FieldText.parse(BoolValue.getDescriptor().getFields().get(0), text))) {
            return Optional.empty();
        }
        return Optional.of(spec.build());
    }
}
