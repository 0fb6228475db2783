package io.akelab.lab.files;

import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked lab description, found at the top of a file or under {@code lab}.
 *
 * @param spec as the file gives it, with the files that it names read in
 * @param subscribers the file's, or else the default ones
 */
public record LabFile(LabSpec spec, Topology topology, List<SubscriberSpec> subscribers) {
    /** The part of a scenario that is not its lab. */
    public static final String STEPS = "steps";

    private static final String LAB = "lab";

    public static LabFile read(Path file) {
        YamlValue root = YamlValue.read(file);
        if (root.isNothing()) {
            throw new InputException(file + ": the file is empty; for the default lab, write {} or name no file");
        }
        return of(root);
    }

    /** The file's lab, or the default lab if there is no file. */
    public static LabSpec specOf(@Nullable Path file) {
        return file == null ? LabSpec.getDefaultInstance() : read(file).spec();
    }

    public static LabFile of(YamlValue root) {
        List<String> labFields = MessageReader.fieldNames(LabSpec.getDescriptor());
        List<String> topFields = new ArrayList<>(List.of(LAB, STEPS));
        topFields.addAll(labFields);
        Map<String, YamlValue> fields = root.fields("field", topFields);
        fields.remove(STEPS);
        YamlValue lab = fields.remove(LAB);
        if (lab != null && !fields.isEmpty()) {
            throw fields.values().iterator().next().error("expected this under lab, with the rest; indent it");
        }
        YamlValue top = lab == null ? root : lab;
        NamedFiles files = new NamedFiles();
        try {
            LabSpec spec = files.fill(lab == null ? fields : lab.fields("field", labFields));
            Topology topology = Topology.of(spec);
            Subscriptions.homeKeys(spec);
            return new LabFile(spec, topology, Subscriptions.of(spec, topology));
        } catch (SpecException e) {
            throw files.locate(e).orElseGet(() -> top.at(e.path()).error(e.problem()));
        }
    }
}
