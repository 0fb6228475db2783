package io.akelab.gnb;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Direction;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.Srb;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A UE's radio identity in this cell, with its SRB1. A change of key makes a new leg. */
final class Leg {
    final UeContext ue;
    final int rnti;
    final Srb srb;

    /** Null until the UE that a handover brings has arrived. */
    @Nullable
    Link link;

    /** The UE's value for random access, until the cell has answered it. */
    private @Nullable Long contentionId;

    private Leg(UeContext ue, Srb srb) {
        this.ue = ue;
        this.srb = srb;
        rnti = ue.station.ids.next(ue.station.legs);
        ue.station.legs.put(rnti, this);
    }

    /** For a UE that has asked for access. It has no keys yet. */
    static Leg accessed(UeContext ue, Link link, long contentionId) {
        Leg leg = new Leg(ue, new Srb(Direction.DOWNLINK, Topology.UE));
        leg.link = link;
        leg.contentionId = contentionId;
        return leg;
    }

    /** For a UE that a handover command will send here. */
    static Leg prepared(UeContext ue, AsKeys keys) {
        return new Leg(ue, Srb.secured(Direction.DOWNLINK, Topology.UE, keys));
    }

    static Rrc.Frame outOfSync(int rnti) {
        return Rrc.Frame.newBuilder()
                .setRnti(rnti)
                .setOutOfSync(Rrc.OutOfSync.getDefaultInstance())
                .build();
    }

    AsKeys keys() {
        return requireNonNull(srb.keys());
    }

    void addAliases(List<String> aliases) {
        aliases.add(Aliases.radio(ue.station.cell.name(), rnti));
        if (contentionId != null) {
            aliases.add(Aliases.access(contentionId));
        }
    }

    /** The handover command that brings a UE, now using {@code current}, to this leg. */
    Rrc.RRCReconfiguration.Builder command(Ies.Algorithms current) {
        Cell cell = ue.station.cell;
        Rrc.RRCReconfiguration.Builder command = Rrc.RRCReconfiguration.newBuilder()
                .setSync(Rrc.ReconfigurationWithSync.newBuilder()
                        .setPci(cell.pci())
                        .setArfcn(cell.arfcn())
                        .setRatValue(cell.rat().ordinal())
                        .setFresh(keys().fresh())
                        .setRnti(rnti)
                        .setT304Ms((int) (ue.node.nanos(TimerId.T304) / 1_000_000)))
                .setMasterKeyUpdate(Rrc.MasterKeyUpdate.newBuilder().setNcc(keys().ncc()));
        if (!keys().suite().is(current)) {
            command.setAlgorithms(keys().suite().write());
        }
        return command;
    }

    /** Takes a re-establishment's keys into use. The UE needs the NCC to find them, so this one message is not ciphered. */
    void reestablish(AsKeys keys) {
        srb.protectWith(keys);
        send(Rrc.Message.newBuilder()
                .setReestablishment(Rrc.RRCReestablishment.newBuilder().setNcc(keys.ncc())));
        srb.cipher(true, true);
    }

    void send(Rrc.Message.Builder message) {
        send(message, null);
    }

    void send(Rrc.Message.Builder builder, @Nullable CarriedNas nas) {
        if (link != null) {
            ue.station.variants.onSend(ue, builder);
            Rrc.Message message = builder.build();
            link.send(frame().setSrb1(srb.protect(ue, message)).build(), message, nas, ue);
            contentionId = null;
        }
    }

    /** Sends a frame that is not SRB1's. */
    void send(Rrc.Frame.Builder frame) {
        if (link != null) {
            link.send(frame.build(), ue);
            contentionId = null;
        }
    }

    Rrc.Frame.Builder frame() {
        Rrc.Frame.Builder frame = Rrc.Frame.newBuilder().setRnti(rnti);
        return contentionId == null ? frame : frame.setContentionId(contentionId);
    }

    /** Gives the identity up, after the UE has left it. */
    void forget() {
        ue.station.legs.remove(rnti);
    }

    /** Gives the identity up in a way that a UE still using it notices. */
    void close() {
        forget();
        for (Link each : link == null ? ue.node.links(LinkKind.LINK_KIND_RADIO) : List.of(link)) {
            each.send(outOfSync(rnti), ue);
        }
    }
}
