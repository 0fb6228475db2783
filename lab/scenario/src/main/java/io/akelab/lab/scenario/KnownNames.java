package io.akelab.lab.scenario;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.lab.client.internal.HandsetNames;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The UEs, cells and nodes of a lab, against which a scenario is checked before any of it runs. */
public final class KnownNames {
    private final Set<String> ues;
    private final Set<String> cells;
    private final Set<String> nodes;
    private final Set<String> linkEnds;

    KnownNames(Collection<String> ues, Collection<String> cells, Collection<String> nodes) {
        this.ues = new LinkedHashSet<>(ues);
        this.cells = new LinkedHashSet<>(cells);
        this.nodes = new LinkedHashSet<>(nodes);
        this.linkEnds = new LinkedHashSet<>(nodes);
        linkEnds.add(Topology.UE);
    }

    public static KnownNames of(LabFile lab) {
        return new KnownNames(
                lab.subscribers().stream().map(SubscriberSpec::getName).toList(),
                lab.topology().cells().keySet(),
                lab.topology().nodes().keySet());
    }

    /** Throws an {@link io.akelab.lab.files.InputException} for the first name that the lab does not have. */
    public void check(Scenario scenario) {
        Set<Step> checked = Collections.newSetFromMap(new IdentityHashMap<>());
        scenario.rounds().stream().flatMap(List::stream).filter(checked::add).forEach(this::check);
    }

    private void check(Step step) {
        for (FieldDescriptor field : step.request().getAllFields().keySet()) {
            YamlValue value = requireNonNull(step.source()).at(field.getName());
            switch (step.type().names(field).orElse("")) {
                case "ue" -> {
                    if (!value.items().stream()
                            .allMatch(name -> ues.contains(HandsetNames.subscriberOf(name.text())))) {
                        check(value, "UE", ues);
                    }
                }
                case "cell" -> check(value, "cell", cells);
                case "node" -> check(value, "node", field.getName().equals("node") ? nodes : linkEnds);
                default -> {}
            }
        }
    }

    private static void check(YamlValue names, String what, Set<String> known) {
        for (YamlValue name : names.items()) {
            if (!known.contains(name.text())) {
                throw name.error(Names.unknown(what, name.text(), known));
            }
        }
    }
}
