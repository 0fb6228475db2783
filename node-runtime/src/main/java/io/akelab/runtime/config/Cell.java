package io.akelab.runtime.config;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.Via;
import java.util.List;
import java.util.Locale;

/**
 * The cell of a gNB, an eNB or an RNC. {@code amf} is its AMF, MME or SGSN, and {@code xn} its neighbours over Xn or X2,
 * whichever end named the link.
 */
public record Cell(
        String name,
        Rat rat,
        long id,
        int pci,
        int arfcn,
        int tac,
        String amf,
        List<String> xn,
        Behaviour behaviour,
        int capacity,
        Nea nea,
        Nia nia,
        Plmn plmn) {
    /** A cell of the default network, 001/01. */
    public Cell(
            String name,
            Rat rat,
            long id,
            int pci,
            int arfcn,
            int tac,
            String amf,
            List<String> xn,
            Behaviour behaviour,
            int capacity,
            Nea nea,
            Nia nia) {
        this(name, rat, id, pci, arfcn, tac, amf, xn, behaviour, capacity, nea, nia, new Plmn("001", "01"));
    }

    /** How the gNB conducts itself. */
    public enum Behaviour {
        HONEST,
        HORIZONTAL_ONLY,
        DOWNGRADES_CAPABILITIES,
        TAMPERS_SESSIONS,
        INFLATES_NCC,
        KEEPS_HIGHEST_NCC,
        FALSE_NETWORK,
        /** One that a plug-in brings; {@link Topology#behaviourOf} names it. */
        PLUG_IN;

        /** The name in a lab file. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** An Xn handover ends in a path switch, so it needs one AMF as well as the link. */
    public boolean reachesOverXn(Cell target) {
        return xn.contains(target.name) && amf.equals(target.amf);
    }

    /** The direct route to a neighbour, in the cell's system. */
    public Via directVia() {
        return rat == Rat.NR ? Via.VIA_XN : Via.VIA_X2;
    }

    /** The route to a cell through the core; unspecified if there is none. */
    public Via coreVia(Cell target) {
        if (!plmn.equals(target.plmn)) {
            // The keys are bound to this network's name, so the other network has to authenticate the UE itself.
            return Via.VIA_UNSPECIFIED;
        }
        if (rat == target.rat) {
            return rat == Rat.NR ? Via.VIA_N2 : rat == Rat.LTE ? Via.VIA_S1 : Via.VIA_UNSPECIFIED;
        }
        if (!rat.adjoins(target.rat)) {
            return Via.VIA_UNSPECIFIED;
        }
        return rat == Rat.NR || target.rat == Rat.NR ? Via.VIA_N26 : Via.VIA_S3;
    }

    /** Whether a handover can take a UE there at all. */
    public boolean reaches(Cell target) {
        return coreVia(target) != Via.VIA_UNSPECIFIED;
    }

    /** The kind of its link to a neighbour. */
    public LinkKind directLink() {
        return rat == Rat.NR ? LinkKind.LINK_KIND_XN : LinkKind.LINK_KIND_X2;
    }

    /** The kind of its link to its AMF, MME or SGSN. */
    public LinkKind coreLink() {
        return switch (rat) {
            case NR -> LinkKind.LINK_KIND_N2;
            case LTE -> LinkKind.LINK_KIND_S1;
            case UMTS -> LinkKind.LINK_KIND_IU;
        };
    }

    /** The kind of a handover to this target through the core, with no change of K_AMF. */
    public String coreKind(Cell target) {
        return switch (coreVia(target)) {
            case VIA_N26 -> target.rat == Rat.NR ? "n26_to_nr" : "n26_to_lte";
            case VIA_S3 -> target.rat == Rat.LTE ? "s3_to_lte" : "s3_to_umts";
            case VIA_S1 -> "s1";
            default -> "n2";
        };
    }
}
