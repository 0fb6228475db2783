package io.akelab.runtime.node;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MessageOrBuilder;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Role;
import io.akelab.spi.MessageType;
import io.akelab.spi.internal.Catalogue;
import io.grpc.MethodDescriptor;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of messages in metrics, traces and faults. They are those of the protobuf definitions. */
public final class MessageNames {
    /** The name of every user-plane packet, on whichever link. */
    public static final String DATA = "Data";

    private static final String[] RADIO = table(Rrc.Frame.getDescriptor());
    private static final String[] RRC = table(Rrc.Message.getDescriptor());
    private static final String[] NAS = table(Nas.Message.getDescriptor());
    private static final String[] XN = table(Xn.Pdu.getDescriptor());
    private static final String[] NG = table(N2.Pdu.getDescriptor());
    private static final String[] GTP = table(N3.Pdu.getDescriptor());

    private MessageNames() {}

    public static String of(Rrc.Message message) {
        return of(RRC, message.getMessageCase().getNumber(), message);
    }

    public static String of(Nas.Message message) {
        return of(NAS, message.getMessageCase().getNumber(), message);
    }

    public static String of(Xn.Pdu pdu) {
        return of(XN, pdu.getMessageCase().getNumber(), pdu);
    }

    public static String of(N2.Pdu pdu) {
        return of(NG, pdu.getMessageCase().getNumber(), pdu);
    }

    private static String of(String[] names, int number, MessageOrBuilder envelope) {
        return number == 0 ? Catalogue.get().messageIn(envelope) : names[number];
    }

    static String of(N3.Pdu pdu) {
        return pdu.hasPacket() ? DATA : GTP[pdu.getMessageCase().getNumber()];
    }

    /** For any frame but SRB1's, whose content may be ciphered. */
    static String of(Rrc.Frame frame) {
        return frame.hasSrb0()
                ? of(frame.getSrb0())
                : RADIO[frame.getContentCase().getNumber()];
    }

    static String request(MethodDescriptor<?, ?> method) {
        return method.getBareMethodName() + "Request";
    }

    static String response(MethodDescriptor<?, ?> method) {
        return method.getBareMethodName() + "Response";
    }

    /** Whether some system has {@code shown} as its name for the 5G message {@code name}. */
    public static boolean goesBy(String name, String shown) {
        return LegacyNames.variants(name).anyMatch(shown::equals);
    }

    /** Every name that a fault can be armed for. */
    public static Set<String> all() {
        Set<String> names = new TreeSet<>();
        Stream.of(RADIO, RRC, NAS, XN, NG, GTP).flatMap(Arrays::stream).forEach(names::add);
        LegacyNames.all().forEach(names::add);
        Catalogue.get().declared(MessageType.class).forEach(type -> names.add(type.name()));
        for (Role role : Role.values()) {
            CoreServices.of(role)
                    .ifPresent(service -> service.getMethods().forEach(method -> {
                        names.add(request(method));
                        names.add(response(method));
                    }));
        }
        // OutOfSync stands for the absence of a signal, which nothing can drop or alter.
        names.removeAll(List.of("", "Message", "Packet", "OutOfSync"));
        return names;
    }

    /** The names that a 5G message has in all three systems. */
    public static Set<String> inEverySystem(String name) {
        return LegacyNames.variants(name).collect(Collectors.toCollection(TreeSet::new));
    }

    private static String[] table(Descriptor envelope) {
        List<FieldDescriptor> fields = envelope.getRealOneofs().get(0).getFields();
        String[] names = new String
                [fields.stream().mapToInt(FieldDescriptor::getNumber).max().orElseThrow() + 1];
        Arrays.fill(names, "");
        for (FieldDescriptor field : fields) {
            if (field.getType() == FieldDescriptor.Type.MESSAGE) {
                names[field.getNumber()] = field.getMessageType().getName();
            }
        }
        return names;
    }
}
