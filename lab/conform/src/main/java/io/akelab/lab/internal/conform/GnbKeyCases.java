package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** TS 33.511 on the choice of algorithms and the refresh of keys. */
final class GnbKeyCases {
    /** Twice as many DRBs as there are ids, so some id has to come again. */
    private static final int BEARERS = 64;

    private static final long LAST_COUNT = 0xffffffffL;

    /** The furthest that a receiver's window lets one packet move a DRB's COUNT. */
    private static final long STRIDE = 1L << (PdcpPdu.DRB_SN_BITS - 1);

    private static final int PACKETS_AT_ONCE = 512;

    private final GnbTester gnb;

    GnbKeyCases(CaseLab caseLab) {
        gnb = new GnbTester(caseLab);
    }

    String selection() {
        List<CapabilityOffers.Choice> choices = CapabilityOffers.downTheLists(gnb.lists);
        choices.forEach(choice -> requireChoice(gnb.connect(choice.offered()), choice));
        return "each of " + choices.size() + " UEs got the best of " + gnb.lists + " that it offered, and could use it";
    }

    String selectionOverXn() {
        CapabilityOffers.Choice best = best();
        RadioUe ue = gnb.prepareOverXn(best.offered(), otherThan(best));
        requireChoice(ue, best);
        Finding.require(
                ue.arrive().hasPathSwitchRequest(), "the gNB refused a UE that used the algorithms of its command");
        return changed(best);
    }

    String selectionOverN2() {
        CapabilityOffers.Choice best = best();
        RadioUe ue = gnb.prepareOverN2(best.offered(), otherThan(best));
        requireChoice(ue, best);
        Finding.require(
                ue.arrive().hasHandoverNotify(), "the gNB refused a UE that used the algorithms of its command");
        return changed(best);
    }

    String capabilitiesInPathSwitch() {
        Ies.Capabilities reported = CapabilityOffers.some(gnb.lists);
        N2.Pdu request = gnb.prepareOverXn(
                        reported,
                        Ies.Algorithms.newBuilder().setNea(2).setNia(2).build())
                .arrive();
        Finding.presume(request.hasPathSwitchRequest(), "the gNB sent no Path Switch Request");
        Finding.require(
                request.getPathSwitchRequest().getCapabilities().equals(reported),
                "the Path Switch Request does not have the capabilities that the source reported");
        return "the Path Switch Request has the capabilities that the source reported";
    }

    String refreshBeforeDrbIdReuse() {
        RadioUe ue = gnb.connect(CapabilityOffers.ALL);
        Set<Integer> underThisKey = new HashSet<>();
        int keyChanges = 0;
        for (int i = 0; i < BEARERS; i++) {
            int id = ue.openSession();
            Finding.require(underThisKey.add(id), "the gNB used DRB id " + id + " twice under one K_gNB");
            if (ue.followKeyChange()) {
                keyChanges++;
                underThisKey.retainAll(Set.of(id));
            }
            ue.closeSession();
            if (ue.followKeyChange()) {
                keyChanges++;
                underThisKey.clear();
            }
        }
        Finding.require(
                keyChanges > 0, "the gNB set up " + BEARERS + " DRBs under one K_gNB, though BEARER has five bits");
        return BEARERS + " DRBs came and went; K_gNB changed " + keyChanges
                + " times, and no id came twice under one key";
    }

    /** The real 32-bit COUNT is driven to its end, by packets that each skip as far as PDCP allows. */
    String refreshBeforeCountWrap() {
        RadioUe ue = gnb.connect(CapabilityOffers.ALL);
        ue.openSession();
        ByteString payload = gnb.caseLab.octets(8);
        for (long count = STRIDE - 1; count < LAST_COUNT; ) {
            List<Rrc.Frame> packets = new ArrayList<>();
            for (; packets.size() < PACKETS_AT_ONCE && count < LAST_COUNT; count += STRIDE) {
                packets.add(ue.data(ue.protectData(ue.userPlane(), count, payload)));
            }
            gnb.radio.sendAll(packets);
            if (ue.followKeyChange()) {
                ue.open(ue.downlinkSignalling(payload));
                return "the gNB took a new K_gNB into use, by an intra-cell handover, before a DRB's COUNT reached 2^32";
            }
            gnb.n3.expect("uplink packet", N3.Pdu::hasPacket);
            gnb.n3.discard();
        }
        gnb.radio.send(ue.data(ue.protectData(ue.userPlane(), LAST_COUNT, payload)));
        throw Finding.violation("a DRB's COUNT reached its last value, and the gNB had not changed K_gNB");
    }

    private CapabilityOffers.Choice best() {
        return CapabilityOffers.downTheLists(gnb.lists).get(0);
    }

    private static Ies.Algorithms otherThan(CapabilityOffers.Choice choice) {
        return Ies.Algorithms.newBuilder()
                .setNea(choice.nea() == Nea.NEA1 ? 2 : 1)
                .setNia(choice.nia() == Nia.NIA1 ? 2 : 1)
                .build();
    }

    private static void requireChoice(RadioUe ue, CapabilityOffers.Choice due) {
        Finding.require(
                ue.rrc().nea() == due.nea() && ue.rrc().nia() == due.nia(),
                "the gNB chose " + ue.rrc().nea() + " and " + ue.rrc().nia() + " where its lists give " + due.nea()
                        + " and " + due.nia());
    }

    private static String changed(CapabilityOffers.Choice best) {
        return "the command replaced the source's algorithms with " + best.nea() + " and " + best.nia()
                + ", and the UE was accepted under them";
    }
}
