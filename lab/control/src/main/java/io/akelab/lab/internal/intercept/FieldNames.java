package io.akelab.lab.internal.intercept;

import com.google.protobuf.Descriptors.FileDescriptor;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Names;
import io.akelab.spi.Field;
import io.akelab.spi.internal.Catalogue;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds a misspelt field when a capture is armed. Whether the message has the field shows only once it comes. */
final class FieldNames {
    private FieldNames() {}

    static void check(String path) {
        Set<String> known = new TreeSet<>(Protected.HEADER);
        known.addAll(List.of(Envelope.MESSAGE, "pdcp"));
        for (FileDescriptor file : List.of(
                Rrc.getDescriptor(),
                Nas.getDescriptor(),
                Xn.getDescriptor(),
                N2.getDescriptor(),
                N3.getDescriptor(),
                Ies.getDescriptor(),
                Core.getDescriptor())) {
            file.getMessageTypes().forEach(type -> type.getFields().forEach(field -> known.add(field.getName())));
        }
        Catalogue.get().declared(Field.class).forEach(field -> known.add(field.name()));
        for (String name : path.replaceAll("\\[[0-9]+]", "").split("\\.", -1)) {
            if (!known.contains(name)) {
                throw Refusals.invalid("set: " + Names.unknown("field", name, known));
            }
        }
    }
}
