package io.akelab.runtime.node;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.crypto.Rat;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.metrics.MetricLabels;
import io.akelab.spi.Declaration;
import io.akelab.spi.MessageType;
import io.akelab.spi.internal.Catalogue;
import java.util.stream.Stream;

/**
 * Registers every series that a node of some role can have. Prometheus would miss the first event of a series that
 * began at 1.
 */
final class ZeroSeries {
    /** A lab that has every kind of node, link and handover. */
    private static final Topology FULL = Topology.of(LabSpec.newBuilder()
            .addCells(CellSpec.newBuilder().setName("gnb1").addXn("gnb2"))
            .addCells(CellSpec.newBuilder().setName("gnb2"))
            .addCells(CellSpec.newBuilder().setName("gnb3").setAmf("amf2"))
            .addCells(CellSpec.newBuilder().setName("enb1").setRat("lte").addX2("enb2"))
            .addCells(CellSpec.newBuilder().setName("enb2").setRat("lte"))
            .addCells(CellSpec.newBuilder().setName("enb3").setRat("lte").setMme("mme2"))
            .addCells(CellSpec.newBuilder().setName("rnc1").setRat("umts"))
            .build());

    private ZeroSeries() {}

    static void register(Meters meters, Role role) {
        MetricLabels.TOPICS.forEach(meters::notes);
        Catalogue.get().declared(Declaration.Topic.class).forEach(topic -> meters.notes(topic.name()));
        MetricLabels.FATES.forEach(meters::faults);
        MetricLabels.procedures(role, FULL.cells().values()).forEach((procedure, kinds) -> {
            for (String kind : kinds) {
                meters.successes(procedure, kind);
                MetricLabels.causes(role, procedure).forEach(cause -> meters.failures(procedure, kind, cause));
            }
        });
        for (Edge edge : FULL.edges()) {
            messages(edge, role).forEach(message -> meters.traffic(edge.kind(), message));
        }
    }

    /** The protos do not say which end of a framed link sends a message, so both ends get them all. */
    private static Stream<String> messages(Edge edge, Role role) {
        Role dialler = FULL.node(edge.from()).role();
        Role acceptor = FULL.node(edge.to()).role();
        if (edge.framed()) {
            Rat rat = (dialler.isCell() ? dialler : acceptor).rat();
            return role == dialler || role == acceptor ? frames(edge.kind(), rat) : Stream.empty();
        }
        return CoreServices.of(acceptor).orElseThrow().getMethods().stream()
                .flatMap(method -> Stream.concat(
                        role == dialler ? Stream.of(MessageNames.request(method)) : Stream.empty(),
                        role == acceptor ? Stream.of(MessageNames.response(method)) : Stream.empty()));
    }

    private static Stream<String> frames(LinkKind link, Rat rat) {
        return switch (link) {
            // A reconfiguration has further names, for a UE that leaves its system.
            case LINK_KIND_RADIO ->
                Stream.concat(
                        names(rat, Rrc.Frame.getDescriptor(), Rrc.Message.getDescriptor()),
                        LegacyNames.variants("RRCReconfiguration"));
            case LINK_KIND_XN, LINK_KIND_X2 -> names(rat, Xn.Pdu.getDescriptor());
            case LINK_KIND_N2 -> Stream.concat(names(rat, N2.Pdu.getDescriptor()), NgapFrame.names());
            case LINK_KIND_S1, LINK_KIND_IU -> names(rat, N2.Pdu.getDescriptor());
            default -> names(rat, N3.Pdu.getDescriptor()).map(name -> name.equals("Packet") ? MessageNames.DATA : name);
        };
    }

    private static Stream<String> names(Rat rat, Descriptor... envelopes) {
        Stream<String> ofPlugins =
                Catalogue.get().declared(MessageType.class).stream().map(MessageType::name);
        return Stream.concat(
                ofPlugins,
                Stream.of(envelopes)
                        .flatMap(envelope -> envelope.getRealOneofs().get(0).getFields().stream())
                        .filter(field -> field.getType() == FieldDescriptor.Type.MESSAGE)
                        .map(FieldDescriptor::getMessageType)
                        .filter(type -> !type.equals(Rrc.Message.getDescriptor()))
                        .map(type -> LegacyNames.of(rat, type.getName())));
    }
}
