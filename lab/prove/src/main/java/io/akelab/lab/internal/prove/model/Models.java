package io.akelab.lab.internal.prove.model;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import io.akelab.spi.Declaration;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds models: the lab's own, those that plug-ins bring, and those in a user's files. */
public final class Models {
    private Models() {}

    /** The lab's own, and then those of the plug-ins. */
    public static List<Model> all() {
        List<Model> all = new ArrayList<>(builtIn());
        for (Loaded plugin : Catalogue.get().plugins()) {
            for (Declaration.Model declared : plugin.about().declared(Declaration.Model.class)) {
                Model model = ofPlugin(plugin, declared.resource());
                if (all.stream().anyMatch(other -> other.name().equals(model.name()))) {
                    throw new InputException(plugin.place() + ": there is a model named " + model.name() + " already");
                }
                all.add(model);
            }
        }
        return all;
    }

    public static List<Model> builtIn() {
        Folder.File index = Folder.BUILT_IN.find("index.yaml").orElseThrow();
        return YamlValue.parse(index.place(), index.text()).items().stream()
                .map(name -> read(Folder.BUILT_IN, name.text() + ClaimsFile.SUFFIX, index.place()))
                .toList();
    }

    /** Whether a word of the command line names a file, and not a model. */
    public static boolean isFile(String word) {
        return word.endsWith(".yaml");
    }

    public static Model ofFile(Path file) {
        return read(Folder.onDisk(file.resolveSibling("")), String.valueOf(file.getFileName()), file.toString());
    }

    private static Model ofPlugin(Loaded plugin, String resource) {
        int name = resource.lastIndexOf('/') + 1;
        Folder folder = Folder.inJar(
                plugin.variant().getClass().getClassLoader(), resource.substring(0, name), plugin.place() + "!");
        return read(folder, resource.substring(name), plugin.place() + "!" + resource);
    }

    private static Model read(Folder folder, String fileName, String place) {
        if (!fileName.endsWith(ClaimsFile.SUFFIX)) {
            throw new InputException(place + ": expected a claims file, whose name ends with " + ClaimsFile.SUFFIX);
        }
        return ClaimsFile.read(
                folder,
                fileName,
                folder.find(fileName).orElseThrow(() -> new InputException(place + ": no such file")));
    }
}
