package io.akelab.lab.deploy;

import io.akelab.lab.files.InputException;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** The plug-ins that a deployment takes along. Each container that reads the lab file has them in one folder. */
final class PluginFiles {
    /** {@code kubectl apply} keeps a copy of a ConfigMap, in base64, in an annotation of at most 256 KiB. */
    private static final int MOST_IN_CONFIG_MAP = 180 * 1024;

    /** By the name of the jar's first variant, which is safe to write into a file as it is. */
    private final Map<String, byte[]> jars = new LinkedHashMap<>();

    /** Those that this JVM has loaded. */
    PluginFiles() {
        Set<Path> seen = new HashSet<>();
        for (Loaded plugin : Catalogue.get().plugins()) {
            Path jar = plugin.jar();
            try {
                if (jar != null && seen.add(jar)) {
                    jars.put(plugin.name() + ".jar", Files.readAllBytes(jar));
                }
            } catch (IOException e) {
                throw new InputException(jar + ": the plug-in cannot be read");
            }
        }
    }

    /** By their paths in the deployment. */
    Map<String, byte[]> under(String folder) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        jars.forEach((name, content) -> files.put(folder + "/plugins/" + name, content));
        return files;
    }

    /** Changes with any jar; empty if there is none. */
    String digest() {
        return jars.values().stream()
                .map(jar -> "+" + UUID.nameUUIDFromBytes(jar).toString().substring(0, 8))
                .collect(Collectors.joining());
    }

    /** The gaps of the Compose templates. A jar that is left over from an earlier deployment is not loaded. */
    Map<String, String> composeGaps() {
        return Map.of("plugin_args", arguments(), "plugin_mount", ifAny("- ./compose/plugins:/plugins:ro"));
    }

    Map<String, String> kubernetesGaps() {
        if (jars.values().stream().mapToLong(jar -> jar.length).sum() > MOST_IN_CONFIG_MAP) {
            throw new InputException(
                    "the plug-ins have more than the " + MOST_IN_CONFIG_MAP / 1024
                            + " KiB that fit in a ConfigMap; leave AKE Lab's own libraries out of the jars, with Maven's scope 'provided'");
        }
        String files = jars.keySet().stream().map(name -> "plugins/" + name).collect(Collectors.joining(", "));
        return Map.of(
                "plugin_args",
                arguments(),
                "plugin_mount",
                ifAny("- {name: plugins, mountPath: /plugins, readOnly: true}"),
                "plugin_volume",
                ifAny("- {name: plugins, configMap: {name: plugins}}"),
                "plugin_map",
                ifAny("- name: plugins\n  files: [" + files + "]"));
    }

    private String arguments() {
        return jars.keySet().stream()
                .map(name -> ", --plugin, /plugins/" + name)
                .collect(Collectors.joining());
    }

    private String ifAny(String text) {
        return jars.isEmpty() ? "" : text;
    }
}
