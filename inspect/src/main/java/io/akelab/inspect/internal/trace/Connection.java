package io.akelab.inspect.internal.trace;

import static java.util.Objects.requireNonNullElse;

import io.akelab.inspect.internal.check.KeyCheck;
import io.akelab.inspect.internal.check.ServingNetworks;
import io.akelab.inspect.internal.check.UeState;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A UE-associated logical NG connection (TS 38.413 3.1). */
final class Connection {
    static final long NO_ID = -1;

    final N2 n2;
    long ranId = NO_ID;
    long amfId = NO_ID;
    UeState state;
    /** How many more messages may be tried against other UEs' keys, while it is not certain whose connection this is. */
    int searches = 3;

    ServingNetworks networks;
    /** The 5G-S-TMSI with which it began, and the latest that was given on it. */
    long sTmsi = NO_ID;

    long assigned = NO_ID;
    /** Whether its release would be part of a handover: the UE has left it, or has not arrived on it. */
    boolean leftByHandover;

    boolean located;
    boolean non3gpp;
    /** The source's connection, from the start of a handover to this one until the UE has arrived. */
    @Nullable
    Connection source;
    /** The key of that handover, and the change that it brings. */
    @Nullable
    KeyOnN2 handoverKey;

    KeyCheck.@Nullable ContextChange change;
    /** The container of a Handover Required that no Handover Request has taken up yet. */
    byte @Nullable [] container;
    /** The procedure of each {@link Procedures.Lane} that is under way, or was the last. */
    final @Nullable Procedure[] procedures = new Procedure[Procedures.LANES];

    Connection(N2 n2, UeState state) {
        this.n2 = n2;
        this.state = state;
        this.networks = new ServingNetworks(List.of(), n2.plmns);
    }

    /** Takes the PLMN and the kind of access from a message that has the user's location. */
    void locate(NgapMessage message) {
        Component<?> location = message.find(Ies.USER_LOCATION);
        if (location == null) {
            return;
        }
        located = true;
        Struct tai = NgapValues.tai(location);
        non3gpp = tai == null;
        if (tai != null) {
            byte[] area = tai.get(NodeTypes.PLMN_IDENTITY);
            List<byte[]> others = new ArrayList<>(n2.plmns);
            others.add(area);
            Struct cell = ((Struct) location.value()).find(NodeTypes.NR_CGI);
            if (cell != null) {
                others.add(cell.get(NodeTypes.PLMN_IDENTITY));
            }
            networks = new ServingNetworks(List.of(requireNonNullElse(message.find(Ies.SELECTED_PLMN), area)), others);
        }
    }
}
