package io.akelab.lab.internal.conform;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** TS 33.512 on the protection of NAS, and on the UE's capabilities. */
final class AmfProtectionCases {
    private static final int MAC_AT = 2;

    private final AmfTester amf;
    private int lastSessionId;

    AmfProtectionCases(CaseLab caseLab) {
        amf = new AmfTester(caseLab);
    }

    String discardsWrongMac() {
        NasUe ue = amf.registered(CapabilityOffers.ALL);
        byte[] pdu = ue.protect(NasPdu.INTEGRITY_CIPHERED, question());
        pdu[MAC_AT] ^= 1;
        ue.send(pdu);
        ask(ue, "the AMF acted on a NAS message with a wrong MAC");
        return "the AMF discarded a NAS message with a wrong MAC, and answered the next good one";
    }

    String discardsUnprotected() {
        NasUe ue = amf.registered(CapabilityOffers.ALL);
        ue.send(NasPdu.plain(question().build().toByteArray()));
        ask(ue, "the AMF acted on a NAS message with no MAC");
        return "the AMF discarded a NAS message with no MAC, and answered the next good one";
    }

    /** A Security Mode Complete draws no answer even where it is accepted, so a request is replayed as well. */
    String discardsReplay() {
        NasUe ue = amf.registered(CapabilityOffers.ALL);
        ue.send(ue.securityModeComplete());
        ue.send(ask(ue, "the AMF acted on a replayed Security Mode Complete"));
        ask(ue, "the AMF acted on a replayed request");
        return "the AMF ignored a replayed Security Mode Complete and a replayed request, and answered the next new one";
    }

    String noNullIntegrity() {
        Nia chosen = amf.registered(CapabilityOffers.ALL).keys().nia();
        Finding.require(chosen != Nia.NIA0, "the AMF chose NIA0 for an authenticated UE");
        return "the AMF chose " + chosen + ", and its Security Mode Command verified";
    }

    static String integritySelection(CaseLab caseLab) {
        List<Nia> order = caseLab.topology.algorithms().integrity();
        List<Nia> other = new ArrayList<>(order);
        if (other.size() == 1) {
            other.add(order.get(0) == Nia.NIA1 ? Nia.NIA2 : Nia.NIA1);
        }
        Collections.reverse(other);
        new AmfProtectionCases(caseLab).requireSelection();
        new AmfProtectionCases(caseLab.withIntegrity(other)).requireSelection();
        return "each UE got the best of " + order + " that it offered, and again with the list " + other;
    }

    private void requireSelection() {
        for (CapabilityOffers.Choice due : CapabilityOffers.downTheLists(amf.caseLab.topology.algorithms())) {
            NasUe ue = amf.registered(due.offered());
            Finding.require(
                    ue.keys().nia() == due.nia(),
                    "the AMF chose " + ue.keys().nia() + " where its list gives " + due.nia());
            ue.goIdle();
        }
    }

    String correctsCapabilities() {
        Ies.Capabilities real = CapabilityOffers.some(amf.caseLab.topology.algorithms());
        NasUe ue = amf.registered(real);
        Finding.presume(!amf.hasMore(), "the AMF sent more after the registration");
        AdminLink log = new AdminLink(amf.caseLab, CaseLab.AMF);
        log.watch();
        FramedLink<N2.Pdu> target = amf.link(CaseLab.NEIGHBOUR);
        target.send(ue.n2()
                .setRanUeId(amf.newRanUeId())
                .setPathSwitchRequest(N2.PathSwitchRequest.newBuilder()
                        .setCapabilities(real.toBuilder().setNea(1 << Nea.NEA0.id())))
                .build());
        N2.Pdu answer = target.expect("Path Switch Request Acknowledge", N2.Pdu::hasPathSwitchAcknowledge);
        Finding.require(
                answer.getPathSwitchAcknowledge().getCapabilities().equals(real),
                "the AMF did not give the target the UE's true capabilities");
        Finding.require(log.hasNoted("capability_mismatch"), "the AMF did not log the mismatch of capabilities");
        return "the AMF answered lowered capabilities with the true ones, and logged the mismatch";
    }

    String passesCapabilitiesOn() {
        Ies.Capabilities offered = CapabilityOffers.some(amf.caseLab.topology.algorithms());
        Finding.require(
                amf.registered(offered).contextSetup().getCapabilities().equals(offered),
                "the Initial Context Setup Request does not have the capabilities that the UE sent");
        return "the Initial Context Setup Request has the capabilities that the UE sent";
    }

    /** The reject may come at once or after an authentication, so the tester carries on with one if it is asked. */
    String rejects(Ies.Capabilities capabilities, String offer) {
        NasUe ue = new NasUe(amf, capabilities);
        ue.requestBySuci();
        if (!amf.hasMore()) {
            ue.passAuthentication();
        }
        Nas.Message answer = ue.next("Registration Reject");
        Finding.require(
                answer.hasRegistrationReject(),
                "the AMF sent " + NasUe.name(answer) + " to a UE that offers " + offer
                        + ", where a Registration Reject is due");
        return "the AMF sent a Registration Reject, cause #"
                + answer.getRegistrationReject().getCauseValue() + ", to a UE that offers " + offer;
    }

    /** A request for a data network that no plan has. Its refusal names its id, and needs no other node. */
    private Nas.Message.Builder question() {
        return Nas.Message.newBuilder()
                .setSessionRequest(Nas.PDUSessionEstablishmentRequest.newBuilder()
                        .setSessionId(++lastSessionId)
                        .setDnn("nowhere"));
    }

    /** Requires that all that went before has drawn no answer, and that a good request still draws one. */
    private byte[] ask(NasUe ue, String otherwise) {
        Finding.require(!amf.hasMore(), otherwise);
        byte[] pdu = ue.protect(NasPdu.INTEGRITY_CIPHERED, question());
        ue.send(pdu);
        Finding.require(amf.hasMore(), otherwise + ", and then ignored a good one");
        Finding.require(ue.next("answer to a request").getSessionReject().getSessionId() == lastSessionId, otherwise);
        return pdu;
    }
}
