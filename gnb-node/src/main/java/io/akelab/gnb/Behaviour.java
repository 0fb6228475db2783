package io.akelab.gnb;

import io.akelab.runtime.config.Algorithms;
import java.util.List;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.security.NextHop;
import io.akelab.runtime.security.NhChain;
import org.jspecify.annotations.Nullable;

/** Where a rogue gNB departs from the standard. The defaults are the honest choices. */
interface Behaviour {
    static Behaviour of(Cell.Behaviour configured) {
        return switch (configured) {
            case HONEST -> new Behaviour() {};
            case HORIZONTAL_ONLY -> new HorizontalOnly();
            case DOWNGRADES_CAPABILITIES -> new DowngradesCapabilities();
            case TAMPERS_SESSIONS -> new TampersSessions();
            case INFLATES_NCC -> new InflatesNcc();
            case KEEPS_HIGHEST_NCC -> new KeepsHighestNcc();
            case FALSE_NETWORK -> new FalseNetwork();
        };
    }

    /** Whether it derives vertically when it holds an unused NH. */
    default boolean usesNextHop() {
        return true;
    }

    /** What it tells an Xn target, which has these lists, that the UE supports. */
default Ies.Capabilities reported(Ies.Capabilities real, Algorithms target) {
        return real;
    }

    /** The NCC that it gives an Xn target with the key. */
    default int reportedNcc(int real) {
        return real;
    }

    /** What it makes of an Xn target's command on the way to the UE. */
    default Rrc.RRCReconfiguration relayed(Rrc.RRCReconfiguration command, int realNcc) {
        return command;
    }

    /** What it keeps of a path switch's pair, given the NCC of the key in use. */
    default @Nullable NextHop kept(@Nullable NextHop offered, int ncc) {
        return offered;
    }

    /** The session whose TEID and QoS it puts on a tunnel's uplink packets. */
    default Ies.Session uplinkSession(Tunnel tunnel) {
        return tunnel.session;
    }

    /** The network that it says it belongs to. */
    default Plmn broadcast(Plmn real) {
        return real;
    }

    /** Ignores every NH, so each later key follows from its own. */
    final class HorizontalOnly implements Behaviour {
        @Override
        public boolean usesNextHop() {
            return false;
        }
    }

    /** Claims that the UE has only NEA0, or else only the target's last choice, which the check at path switch undoes (TS 33.501 6.7.3.1). */
    final class DowngradesCapabilities implements Behaviour {
        @Override
        public Ies.Capabilities reported(Ies.Capabilities real, Algorithms target) {
 List<Nea> usable = target.ciphering().stream().filter(nea -> (real.getNea() >> nea.id() & 1) != 0).toList();
 Nea weakest = usable.isEmpty() || usable.contains(Nea.NEA0) ? Nea.NEA0 : usable.get(usable.size() - 1);
 return real.toBuilder().setNea(1 << weakest.id()).build();
        }
    }

    /** Bills another UE of the cell if there is one, and else changes the QoS (Miller et al. 4.4.2). */
    final class TampersSessions implements Behaviour {
        @Override
        public Ies.Session uplinkSession(Tunnel tunnel) {
            Ies.Session own = tunnel.session;
            for (Tunnel other : tunnel.ue.station.serving.values()) {
                if (!other.ue.equals(tunnel.ue) && other.session.getUpf().equals(own.getUpf())) {
                    return other.session;
                }
            }
            return own.toBuilder()
                    .setQos(own.getQos().toBuilder().setFiveQi(own.getQos().getFiveQi() == 1 ? 2 : 1))
                    .build();
        }
    }

    /** Tells the target the highest NCC and the UE the true one, so that the handover itself works (SEAI paper 4.1). */
    final class InflatesNcc implements Behaviour {
        @Override
        public int reportedNcc(int real) {
            return NhChain.NCC_VALUES - 1;
        }

        @Override
        public Rrc.RRCReconfiguration relayed(Rrc.RRCReconfiguration command, int realNcc) {
            return command.toBuilder()
                    .setMasterKeyUpdate(command.getMasterKeyUpdate().toBuilder().setNcc(realNcc))
                    .build();
        }
    }

    /** Takes a pair with a lower NCC for a stale one, as that attack assumes. The standard makes no such comparison. */
    final class KeepsHighestNcc implements Behaviour {
        @Override
        public @Nullable NextHop kept(@Nullable NextHop offered, int ncc) {
            return offered != null && offered.ncc() > ncc ? offered : null;
        }
    }

    /** Broadcasts another network's identity, which nothing authenticates (Cremers and Dehnel-Wild IX-B). */
    final class FalseNetwork implements Behaviour {
        @Override
        public Plmn broadcast(Plmn real) {
            return new Plmn("999", real.mnc().equals("99") ? "98" : "99");
        }
    }
}
