package io.akelab.gnb.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Direction;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.Srb;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A UE's radio identity in this cell, with its SRB1. A change of key makes a new connection. */
public final class RadioConnection {
    public final UeContext ue;
    public final int rnti;
    public final Srb srb;

    /** Null until the UE that a handover brings has arrived. */
    public @Nullable Link link;

    /** The UE's value for random access, until the cell has answered it. */
    private @Nullable Long contentionId;

    private RadioConnection(UeContext ue, Srb srb) {
        this.ue = ue;
        this.srb = srb;
        rnti = ue.gnb.ids.next(ue.gnb.connections);
        ue.gnb.connections.put(rnti, this);
    }

    /** For a UE that has asked for access. It has no keys yet. */
    public static RadioConnection accessed(UeContext ue, Link link, long contentionId) {
        RadioConnection connection = new RadioConnection(ue, new Srb(Direction.DOWNLINK, Topology.UE));
        connection.link = link;
        connection.contentionId = contentionId;
        return connection;
    }

    /** For a UE that a handover command will send here. */
    public static RadioConnection prepared(UeContext ue, AsKeys keys) {
        return new RadioConnection(ue, Srb.secured(Direction.DOWNLINK, Topology.UE, keys));
    }

    public static Rrc.Frame outOfSync(int rnti) {
        return Rrc.Frame.newBuilder()
                .setRnti(rnti)
                .setOutOfSync(Rrc.OutOfSync.getDefaultInstance())
                .build();
    }

    public AsKeys keys() {
        return requireNonNull(srb.keys());
    }

    @Nullable
    Long contentionId() {
        return contentionId;
    }

    /** The handover command that brings a UE, now using {@code current}, to this connection. */
    public Rrc.RRCReconfiguration.Builder command(Ies.Algorithms current) {
        Cell cell = ue.gnb.cell;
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
    public void reestablish(AsKeys keys) {
        srb.protectWith(keys);
        send(Rrc.Message.newBuilder()
                .setReestablishment(Rrc.RRCReestablishment.newBuilder().setNcc(keys.ncc())));
        srb.cipher(true, true);
    }

    public void send(Rrc.Message.Builder message) {
        send(message, null);
    }

    public void send(Rrc.Message.Builder builder, @Nullable CarriedNas nas) {
        if (link != null) {
            ue.gnb.variants.onSend(ue, builder);
            Rrc.Message message = builder.build();
            link.send(frame().setSrb1(srb.protect(ue, message)).build(), message, nas, ue);
            contentionId = null;
        }
    }

    /** Sends a frame that is not SRB1's. */
    public void send(Rrc.Frame.Builder frame) {
        if (link != null) {
            link.send(frame.build(), ue);
            contentionId = null;
        }
    }

    public Rrc.Frame.Builder frame() {
        Rrc.Frame.Builder frame = Rrc.Frame.newBuilder().setRnti(rnti);
        return contentionId == null ? frame : frame.setContentionId(contentionId);
    }

    /** Gives the identity up, after the UE has left it. */
    void forget() {
        ue.gnb.connections.remove(rnti);
    }

    /** Gives the identity up in a way that a UE still using it notices. */
    public void close() {
        forget();
        for (Link each : link == null ? ue.node.links(LinkKind.LINK_KIND_RADIO) : List.of(link)) {
            each.send(outOfSync(rnti), ue);
        }
    }
}
