package io.akelab.lab.experiment;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.scenario.Scenario;
import io.akelab.spi.Declaration;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The experiments that plug-ins bring: each variant's own scenarios, under its name. */
final class PluginExperiments {
    private PluginExperiments() {}

    static Stream<Experiment> all() {
        return Catalogue.get().plugins().stream()
                .filter(plugin ->
                        !plugin.about().declared(Declaration.Scenario.class).isEmpty())
                .map(plugin -> new Experiment(
                        plugin.name(),
                        plugin.about().summary(),
                        "",
                        plugin.about().declared(Declaration.Scenario.class).stream()
                                .map(scenario -> trial(plugin, scenario))
                                .toList(),
                        List.of(),
                        List.of()));
    }

    private static Trial trial(Loaded plugin, Declaration.Scenario declared) {
        String place = declared.resource() + " in " + plugin.place();
        return stage -> new ScenarioTrial(declared.resource(), declared.title())
                .run(stage, read(plugin, declared.resource(), place), place);
    }

    private static Scenario read(Loaded plugin, String resource, String place) {
        ClassLoader loader = plugin.variant().getClass().getClassLoader();
        try (InputStream in = loader.getResourceAsStream(resource)) {
            if (in == null) {
                throw new InputException(place + ": the plug-in names this scenario, and does not have it");
            }
            return Scenario.of(YamlValue.parse(place, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new InputException(place + ": the scenario cannot be read");
        }
    }
}
