package io.akelab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.text.Table;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code akelab variants}. */
@Command(
        name = "variants",
        description = "Lists the variants and rogue behaviours that a lab file can switch on, those of plug-ins too.")
final class VariantsCommand implements Callable<Integer> {
    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        List<Loaded> all = Catalogue.get().all();
        if (output.json()) {
            JsonArray variants = new JsonArray();
            all.forEach(loaded -> variants.add(json(loaded)));
            JsonObject json = new JsonObject();
            json.add("variants", variants);
            output.print(json);
            return 0;
        }
        Table table = new Table("name", "under", "does");
        for (Loaded loaded : all) {
            table.row(
                    loaded.name(),
                    under(loaded),
                    loaded.about().summary() + (loaded.builtIn() ? "" : " From " + loaded.place() + "."));
            loaded.settings()
                    .forEach(setting -> table.row(
                            "  " + setting.name(),
                            "",
                            setting.description() + " Default: " + setting.fallback() + "."));
        }
        table.print(output.out());
        return 0;
    }

    private static String under(Loaded loaded) {
        return loaded.about().isBehaviour() ? "behaviour" : "variants";
    }

    private static JsonObject json(Loaded loaded) {
        JsonObject json = new JsonObject();
        json.addProperty("name", loaded.name());
        json.addProperty("under", under(loaded));
        json.addProperty("summary", loaded.about().summary());
        json.addProperty("weakened", loaded.about().isWeakened());
        json.addProperty("from", loaded.place());
        JsonObject settings = new JsonObject();
        loaded.settings().forEach(setting -> settings.addProperty(setting.name(), String.valueOf(setting.fallback())));
        json.add("settings", settings);
        return json;
    }
}
