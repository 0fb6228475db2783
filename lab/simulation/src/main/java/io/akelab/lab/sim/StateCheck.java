package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.about;

import io.akelab.proto.Admin;
import io.akelab.proto.control.KeySet;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Asks each party of a lab at rest what it holds, and requires that the answers fit together. */
final class StateCheck {
    /** The longest that a node may go on clearing up after a UE. */
    static final long CLEAN_UP_NANOS = 120 * VirtualClock.SECOND;

    private final Operator operator;
    private final Topology topology;
    private final boolean backhaulIntact;
    private final boolean roomForAll;

    /** {@code backhaulIntact} is false if a fault has altered a message on a link with no integrity. Keys in use must agree
     *     even then, but a session list or a stored NH may be wrong with no party able to tell.
     */
    StateCheck(Operator operator, boolean backhaulIntact) {
        this.operator = operator;
        this.backhaulIntact = backhaulIntact;
        topology = operator.lab.topology;
        roomForAll = topology.cells().values().stream().allMatch(cell -> cell.capacity() >= operator.lab.ues.size());
    }

    void requireAgreement() {
        VirtualLab lab = operator.lab;
        long limit = lab.clock.now() + CLEAN_UP_NANOS;
        while (true) {
            lab.settle(VirtualClock.SECOND);
            try {
                compare();
                return;
            } catch (CheckFailure difference) {
                if (lab.clock.now() >= limit) {
                    throw difference;
                }
                lab.pass(10 * VirtualClock.SECOND);
            }
        }
    }

    private void compare() {
        Map<String, Integer> served = new HashMap<>();
        for (SubscriberSpec ue : operator.lab.ues) {
            Admin.Context own = operator.inspect(operator.simulator, about(ue), true);
            if (own.getBusy().equals("recovery") && roomForAll) {
                throw new CheckFailure("recovery", ue.getName() + " has not got its service back by itself");
            }
            String servingAmf = "";
            if (own.getState() == UeState.UE_STATE_CONNECTED) {
                served.merge(own.getCell(), 1, Integer::sum);
                servingAmf = topology.cell(own.getCell()).amf();
                requireServed(ue, own, servingAmf);
            }
            for (String amf : topology.cores()) {
                if (!amf.equals(servingAmf)
                        && operator.inspect(amf, about(ue), false).getState() == UeState.UE_STATE_CONNECTED) {
                    throw new CheckFailure(
                            "state",
                            amf + " takes " + ue.getName() + " for connected, but it is " + Names.of(own.getState())
                                    + " at " + Names.quote(own.getCell()));
                }
            }
        }
        for (String cell : topology.cells().keySet()) {
            int contexts = operator.lab.node(cell).contexts();
            if (contexts != served.getOrDefault(cell, 0)) {
                throw new CheckFailure(
                        "leak",
                        cell + " holds " + contexts + " contexts for " + served.getOrDefault(cell, 0)
                                + " connected UEs");
            }
        }
    }

    private void requireServed(SubscriberSpec ue, Admin.Context own, String amf) {
        Admin.Context cell =
                operator.inspect(own.getCell(), Admin.Order.newBuilder().setRnti(own.getRnti()), true);
        Admin.Context core = operator.inspect(amf, about(ue), true);
        if (!cell.hasKeys() || core.getState() != UeState.UE_STATE_CONNECTED) {
            throw new CheckFailure(
                    "state",
                    ue.getName() + " takes itself for connected, but " + (cell.hasKeys() ? amf : own.getCell())
                            + " does not");
        }
        // Each end of an emergency session makes up its own keys, and uses none.
        if (!Operator.isHandset(ue)) {
            same("keys", ue, "AS keys", own.getCell(), asKeys(own.getKeys()), asKeys(cell.getKeys()));
            same("keys", ue, "NAS keys", amf, nasKeys(own.getKeys()), nasKeys(core.getKeys()));
        }
        if (backhaulIntact) {
            same("keys", ue, "NCC", own.getCell(), own.getNcc(), cell.getNcc());
            requireSessions(ue, own, cell, core, amf);
        }
    }

    private void requireSessions(
            SubscriberSpec ue, Admin.Context own, Admin.Context cell, Admin.Context core, String amf) {
        List<SessionView> atUpfs = new ArrayList<>();
        for (String upf : topology.names(Role.UPF)) {
            atUpfs.addAll(operator.inspect(upf, about(ue), false).getSessionsList());
        }
        Set<String> sessions = describe(own.getSessionsList());
        same("sessions", ue, "sessions", own.getCell(), sessions, describe(cell.getSessionsList()));
        same("sessions", ue, "sessions", amf, sessions, describe(core.getSessionsList()));
        same("sessions", ue, "sessions", "the UPFs", sessions, describe(atUpfs));
        atUpfs.forEach(
                session -> same("sessions", ue, "downlink path", session.getUpf(), own.getCell(), session.getGnb()));
    }

    private static void same(String check, SubscriberSpec ue, String what, String party, Object own, Object other) {
        if (!own.equals(other)) {
            String values = check.equals("keys") ? "" : ": " + own + " against " + other;
            throw new CheckFailure(check, ue.getName() + " and " + party + " differ on the " + what + values);
        }
    }

    private static List<String> asKeys(KeySet keys) {
        return List.of(
                keys.getKGnb(),
                keys.getKEnb(),
                keys.getCk(),
                keys.getIk(),
                keys.getKRrcEnc(),
                keys.getKRrcInt(),
                keys.getKUpEnc(),
                keys.getKUpInt());
    }

    private static List<String> nasKeys(KeySet keys) {
        return List.of(
                keys.getKAmf(), keys.getKAsme(), keys.getCk(), keys.getIk(), keys.getKNasEnc(), keys.getKNasInt());
    }

    private static Set<String> describe(List<SessionView> sessions) {
        Set<String> all = new TreeSet<>();
        sessions.forEach(each -> all.add(each.getId() + "/" + each.getDnn() + "/" + each.getUpf() + "/"
                + each.getFiveQi() + "/" + each.getKbitPerSecond()));
        return all;
    }
}
