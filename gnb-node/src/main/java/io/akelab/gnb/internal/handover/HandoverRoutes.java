package io.akelab.gnb.internal.handover;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import java.util.Locale;

/** Which way a handover takes, and the words and kinds for it. */
final class HandoverRoutes {
    private HandoverRoutes() {}

    /** The way that the topology gives; unspecified if there is none. */
    static Via choose(Cell here, Cell target) {
        if (here.id() == target.id() && here.rat().chainsKeys()) {
            return Via.VIA_INTRA;
        }
        return here.reachesOverXn(target) ? here.directVia() : here.coreVia(target);
    }

    /** Any other is the name of a variant's route. */
    static boolean isStandard(Via via) {
        return switch (via) {
            case VIA_UNSPECIFIED, VIA_XN, VIA_N2, VIA_INTRA, VIA_X2, VIA_S1, VIA_N26, VIA_S3, UNRECOGNIZED -> true;
            default -> false;
        };
    }

    /** The kind of a handover over Xn or X2. */
    static String directKind(Cell here, boolean vertical) {
        if (here.rat() == Rat.NR) {
            return vertical ? "xn_vertical" : "xn_horizontal";
        }
        return vertical ? "x2_vertical" : "x2_horizontal";
    }

    static String label(Via via) {
        return via == Via.VIA_XN ? "Xn" : Names.of(via).toUpperCase(Locale.ROOT);
    }

    /** Why a handover cannot take this way. */
    static String obstacle(Cell here, Cell target, Via via) {
        if (!here.plmn().equals(target.plmn())) {
            return target.name() + " is in the network " + target.plmn() + ", and the UE's keys are bound to "
                    + here.plmn() + "; register the UE there";
        }
        if (!here.reaches(target)) {
            return here.rat() == target.rat()
                    ? "the lab has no handover within UMTS; go through an LTE cell"
                    : "no handover joins 5G and UMTS; go through an LTE cell";
        }
        if (via == Via.VIA_INTRA) {
            return "an intra-cell handover stays in " + here.name() + ", and has no preparation to cancel";
        }
        String throughCore = label(here.coreVia(target));
        if (via != here.directVia() || here.rat() != target.rat()) {
            return "from " + here.name() + " to " + target.name() + " a handover takes "
                    + (here.reachesOverXn(target) ? label(here.directVia()) + " or " : "") + throughCore + ", and not "
                    + label(via);
        }
        return here.xn().contains(target.name())
                ? here.name() + " and " + target.name() + " have different " + Role.coreOf(here.rat())
                        + "s, so the handover needs " + throughCore
                : here.name() + " has no " + label(via) + " link to " + target.name()
                        + "; leave via out to go through the core";
    }
}
