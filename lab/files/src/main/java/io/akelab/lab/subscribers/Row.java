package io.akelab.lab.subscribers;

import io.akelab.lab.files.InputException;
import io.akelab.proto.control.SubscriberSpec;

/** One subscriber and its place in a file. What the file leaves out, the name too, is empty. */
public record Row(String file, int line, SubscriberSpec spec) {
    public InputException error(String field, String problem) {
        return InputException.at(file, line, field + ": " + problem);
    }

    /** With the SUPI as its name, if it has no other. */
    public SubscriberSpec named() {
        return spec.getName().isEmpty()
                ? spec.toBuilder().setName(spec.getSupi()).build()
                : spec;
    }

    Row with(SubscriberSpec.Builder changed) {
        return new Row(file, line, changed.build());
    }
}
