package io.akelab.lab.scenario;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.lab.files.YamlValue;
import org.jspecify.annotations.Nullable;

/**
 * One order for a lab, and what should come of it.
 *
 * @param source the order's place in a scenario file, if it is from one
 */
public record Step(
        StepType type,
        Message request,
        Expectation expectation,
        @Nullable YamlValue source) {
    /** A step that only has to succeed. */
    public static Step of(StepType type, Message request) {
        return new Step(type, request, Expectation.NONE, null);
    }

    /** The UE that the step is about, or an empty string. */
    public String ue() {
        FieldDescriptor field = request.getDescriptorForType().findFieldByName("ue");
        return field == null ? "" : (String) request.getField(field);
    }
}
