package io.akelab.lab.scenario;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.ProtoComments;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.grpc.protobuf.ProtoUtils;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A kind of step. Every RPC of the control API that returns a {@link StepResult} is one. */
public final class StepType {
    private static final String REPORT = "report";
    /** Proto3 cannot say that a field is required. The lab checks too, but only when the step's turn comes. */
    private static final Set<String> REQUIRED = Set.of(
            "ue",
            "node",
            "between",
            "register.cell",
            "impersonate.victim",
            "impersonate.cell",
            "handover.to",
            "inject_fault.action");

    private static final Map<String, StepType> ALL = discover();

    private final String name;
    private final Message prototype;
    private final MethodDescriptor<Message, StepResult> method;

    private StepType(MethodDescriptor<?, ?> rpc) {
        name = FieldText.snakeCase(String.valueOf(rpc.getBareMethodName()));
        prototype = prototype(rpc.getRequestMarshaller());
        method = rpc.toBuilder(ProtoUtils.marshaller(prototype), ProtoUtils.marshaller(StepResult.getDefaultInstance()))
                .build();
    }

    /** By name, in the order of the service's definition. */
    public static Map<String, StepType> all() {
        return ALL;
    }

    public static StepType named(String name) {
        StepType type = ALL.get(name);
        if (type == null) {
            throw new IllegalArgumentException("no step named " + name);
        }
        return type;
    }

    /** The RPC's name in snake case. */
    public String name() {
        return name;
    }

    public Message.Builder newRequest() {
        return prototype.newBuilderForType();
    }

    /** The request's fields that are the user's to set. */
    public List<FieldDescriptor> fields() {
        return prototype.getDescriptorForType().getFields().stream()
                .filter(field -> !field.getName().equals(REPORT))
                .toList();
    }

    public boolean requires(FieldDescriptor field) {
        return isSubject(field) || REQUIRED.contains(name + "." + field.getName());
    }

    /** Whether the field is what the step acts on, which a command takes with no option's name. */
    public boolean isSubject(FieldDescriptor field) {
        // A step about a captured message names a UE only to narrow its choice.
        return isAboutCapture() ? field.getName().equals("name") : REQUIRED.contains(field.getName());
    }

    private boolean isAboutCapture() {
        return prototype.getDescriptorForType().findFieldByName("name") != null;
    }

    /** What the field names: a {@code ue}, a {@code cell} or a {@code node}. */
    public Optional<String> names(FieldDescriptor field) {
        // The field `to` names a cell in a step about a UE, and a node in a step about a message.
        boolean aboutUe = prototype.getDescriptorForType().findFieldByName("ue") != null && !isAboutCapture();
        return switch (field.getName()) {
            case "ue", "cell", "node" -> Optional.of(field.getName());
            case "victim" -> Optional.of("ue");
            case "to" -> Optional.of(aboutUe ? "cell" : "node");
            case "from", "between" -> Optional.of("node");
            default -> Optional.empty();
        };
    }

    /** The RPC's comment. */
    public String description() {
        return ProtoComments.of(
                ((ProtoMethodDescriptorSupplier) requireNonNull(method.getSchemaDescriptor())).getMethodDescriptor());
    }

    MethodDescriptor<Message, StepResult> method() {
        return method;
    }

    Message withReport(Message request, Report report) {
        FieldDescriptor field = prototype.getDescriptorForType().findFieldByName(REPORT);
        return field == null
                ? request
                : request.toBuilder().setField(field, report).build();
    }

    private static Map<String, StepType> discover() {
        Map<String, StepType> types = new LinkedHashMap<>();
        for (MethodDescriptor<?, ?> rpc : ControlGrpc.getServiceDescriptor().getMethods()) {
            if (rpc.getType() == MethodDescriptor.MethodType.UNARY
                    && prototype(rpc.getResponseMarshaller()) instanceof StepResult) {
                StepType type = new StepType(rpc);
                types.put(type.name, type);
            }
        }
        return Collections.unmodifiableMap(types);
    }

    private static Message prototype(MethodDescriptor.Marshaller<?> marshaller) {
        return (Message) ((MethodDescriptor.PrototypeMarshaller<?>) marshaller).getMessagePrototype();
    }
}
