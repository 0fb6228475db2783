package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.node.MessageNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cases of TS 33.512 whose outcome shows on N2, run on an outside AMF. */
final class OutsideCases {
    private static final Nas.RegistrationType INITIAL = Nas.RegistrationType.REGISTRATION_TYPE_INITIAL;
    private static final int MAC_AT = 2;

    /** How the ids begin of the cases that play, watch or configure a part of the core. */
    private static final List<String> INSIDE = List.of(
            "TC_SYNC_FAIL",
            "TC_RES_STAR",
            "TC_NAS_INT_SELECTION",
            "TC_NAS_ALG_AMF_CHANGE",
            "TC_5G_GUTI_ALLOCATION_AMF/3",
            "TC_VALIDTATION_SNSSAI",
            "TC_NSSAA");

    private final OutsideAmf amf;
    private final List<OutsideUe> ues = new ArrayList<>();
    private int lastSessionId;

    private OutsideCases(OutsideAmf amf) {
        this.amf = amf;
    }

    /** Says what has shown that the case passes. Every other outcome is a {@link Finding}. */
    static String run(Case which, Supplier<OutsideAmf> amf) {
        Function<OutsideCases, String> check = checkOf(which.id());
        if (check == null) {
            throw Finding.notApplicable(
                    which.role() != Role.AMF || INSIDE.stream().anyMatch(which.id()::startsWith)
                            ? "it needs the inside of the core, which is somebody else's"
                            : "the lab's UE does not have the feature that it is about");
        }
        OutsideCases cases = new OutsideCases(amf.get());
        try {
            return check.apply(cases);
        } finally {
            cases.ues.forEach(OutsideUe::close);
        }
    }

    private static @Nullable Function<OutsideCases, String> checkOf(String id) {
        return switch (id) {
            case "TC_RES_STAR_VERIFICATION_FAILURE/A" -> cases -> cases.wrongResponse(false);
            case "TC_RES_STAR_VERIFICATION_FAILURE/B" -> cases -> cases.wrongResponse(true);
            case "TC_AMF_NAS_INTEGRITY_FAILURE/wrong" -> OutsideCases::discardsWrongMac;
            case "TC_AMF_NAS_INTEGRITY_FAILURE/missing" -> OutsideCases::discardsUnprotected;
            case "TC_NAS_REPLAY_AMF" -> OutsideCases::discardsReplay;
            case "TC_NAS_NULL_INT_AMF/B" -> OutsideCases::noNullIntegrity;
            case "TC_BIDDING_DOWN_XN_AMF" -> OutsideCases::correctsCapabilities;
            case "TC_5G_GUTI_ALLOCATION_AMF/1" -> cases -> cases.newGuti(INITIAL, "an initial registration");
            case "TC_5G_GUTI_ALLOCATION_AMF/2" ->
                cases -> cases.newGuti(Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY, "a mobility registration");
            case "TC_UE_SEC_CAP_HANDLING_AMF/1" -> cases -> cases.rejects(0, 0b1111, "no ciphering algorithm");
            case "TC_UE_SEC_CAP_HANDLING_AMF/2" -> cases -> cases.rejects(0b1111, 0, "no integrity algorithm");
            case "TC_UE_SEC_CAP_HANDLING_AMF/3" -> cases -> cases.rejects(1, 0b1111, "only NEA0 for ciphering");
            case "TC_UE_SEC_CAP_HANDLING_AMF/4" -> cases -> cases.rejects(0b1111, 1, "only NIA0 for integrity");
            case "TC_UE_SEC_CAPS_AS_CONTEXT_SETUP" -> OutsideCases::passesCapabilitiesOn;
            default -> null;
        };
    }

    private String wrongResponse(boolean byGuti) {
        OutsideUe ue = byGuti ? registered(CapabilityOffers.ALL) : newUe(CapabilityOffers.ALL);
        ue.goIdle();
        ue.request(INITIAL, false);
        Nas.Message challenge = ue.next("Authentication Request");
        if (byGuti && challenge.hasIdentityRequest()) {
            throw Finding.notApplicable("the AMF asks for the SUCI before it challenges a UE that has used its GUTI");
        }
        Finding.presume(
                challenge.hasAuthenticationRequest(),
                "the AMF sent " + NasUe.name(challenge) + " in place of the Authentication Request");
        if (!challenge.getAuthenticationRequest().getEap().isEmpty()) {
            throw Finding.notApplicable("the core authenticates this subscriber by EAP-AKA', which has no RES*");
        }
        byte[] wrong = new byte[16];
        amf.random.nextBytes(wrong);
        ue.reply(Nas.Message.newBuilder()
                .setAuthenticationResponse(
                        Nas.AuthenticationResponse.newBuilder().setResStar(ByteString.copyFrom(wrong))));
        Nas.Message next = ue.next("end of the authentication");
        Finding.require(
                byGuti ? next.hasIdentityRequest() : next.hasAuthenticationReject(),
                "the AMF answered a wrong RES* after a " + (byGuti ? "GUTI" : "SUCI") + " with " + NasUe.name(next)
                        + ", where " + (byGuti ? "an Identity Request" : "an Authentication Reject") + " is due");
        return "the AMF answered a wrong RES* with " + NasUe.name(next) + "; what it told the AUSF does not show on N2";
    }

    private String discardsWrongMac() {
        OutsideUe ue = registered(CapabilityOffers.ALL);
        byte[] pdu = ue.protect(NasPdu.INTEGRITY_CIPHERED, question());
        pdu[MAC_AT] ^= 1;
        ue.send(pdu);
        ask(ue, "the AMF acted on a NAS message with a wrong MAC");
        return "the AMF discarded a NAS message with a wrong MAC, and answered the next good one";
    }

    private String discardsUnprotected() {
        OutsideUe ue = registered(CapabilityOffers.ALL);
        ue.send(amf.nas.encode(question().build()));
        ask(ue, "the AMF acted on a NAS message with no MAC");
        return "the AMF discarded a NAS message with no MAC, and answered the next good one";
    }

    private String discardsReplay() {
        OutsideUe ue = registered(CapabilityOffers.ALL);
        ue.send(ue.securityModeComplete);
        ue.send(ask(ue, "the AMF acted on a replayed Security Mode Complete"));
        ask(ue, "the AMF acted on a replayed request");
        return "the AMF ignored a replayed Security Mode Complete and a replayed request, and answered the next new one";
    }

    private String noNullIntegrity() {
        Nia chosen = registered(CapabilityOffers.ALL).keys().nia();
        Finding.require(chosen != Nia.NIA0, "the AMF chose NIA0 for an authenticated UE");
        return "the AMF chose " + chosen + ", and its Security Mode Command verified";
    }

    private String correctsCapabilities() {
        OutsideUe ue = registered(CapabilityOffers.ALL);
        ue.reply(Nas.Message.newBuilder()
                .setSessionRequest(Nas.PDUSessionEstablishmentRequest.newBuilder()
                        .setSessionId(1)
                        .setPti(1)));
        Finding.presume(
                ue.next("PDU Session Establishment Accept").hasSessionAccept() && !ue.sessions.isEmpty(),
                "the core opened no session, and a path switch needs one");
        ue.untilSilent();
        ue.moveTo(amf.neighbour());
        amf.neighbour()
                .send(ue.n2()
                        .addAllListedSessions(ue.sessions)
                        .setPathSwitchRequest(
                                N2.PathSwitchRequest.newBuilder().setCapabilities(CapabilityOffers.of(1, 0b1111))));
        N2.Pdu answer = ue.nextN2("Path Switch Request Acknowledge");
        Finding.presume(
                answer.hasPathSwitchAcknowledge(),
                "the AMF sent " + MessageNames.of(answer) + " in place of the Path Switch Request Acknowledge");
        Finding.require(
                answer.getPathSwitchAcknowledge().getCapabilities().equals(CapabilityOffers.ALL),
                "the AMF did not give the target the UE's true capabilities");
        return "the AMF answered lowered capabilities with the true ones; whether it logged that does not show on N2";
    }

    private String newGuti(Nas.RegistrationType type, String occasion) {
        OutsideUe ue = registered(CapabilityOffers.ALL);
        Ies.Guti old = ue.guti;
        ue.goIdle();
        ue.request(type, true);
        ue.completeRegistration();
        Finding.require(!ue.guti.equals(old), "the AMF gave the UE no new 5G-GUTI after " + occasion);
        Finding.require(
                ue.lastHeader == NasPdu.INTEGRITY_CIPHERED && ue.keys().nea() != Nea.NEA0,
                "the new 5G-GUTI was sent in the clear");
        Finding.require(ue.keys().nia() != Nia.NIA0, "the new 5G-GUTI was sent with no integrity");
        return "after " + occasion + " the UE got a new 5G-GUTI, under "
                + ue.keys().nea() + " and " + ue.keys().nia();
    }

    private String rejects(int nea, int nia, String offer) {
        OutsideUe ue = newUe(CapabilityOffers.of(nea, nia));
        ue.request(INITIAL, false);
        Nas.Message answer = ue.cooperate();
        Finding.require(
                answer.hasRegistrationReject(),
                "the AMF sent " + NasUe.name(answer) + " to a UE that offers " + offer
                        + ", where a Registration Reject is due");
        // A core that refuses every UE shows nothing about this one.
        ue.goIdle();
        registered(CapabilityOffers.ALL);
        return "the AMF sent a Registration Reject, cause #"
                + answer.getRegistrationReject().getCauseValue() + ", to a UE that offers " + offer;
    }

    private String passesCapabilitiesOn() {
        Ies.Capabilities offered = CapabilityOffers.of(0b0111, 0b0111);
        OutsideUe ue = registered(offered);
        Finding.presume(ue.contextSetup.hasCapabilities(), "the AMF sent no Initial Context Setup Request");
        Finding.require(
                ue.contextSetup.getCapabilities().equals(offered),
                "the Initial Context Setup Request does not have the capabilities that the UE sent");
        return "the Initial Context Setup Request has the capabilities that the UE sent";
    }

    private OutsideUe newUe(Ies.Capabilities capabilities) {
        OutsideUe ue = new OutsideUe(amf, capabilities);
        ues.add(ue);
        return ue;
    }

    private OutsideUe registered(Ies.Capabilities capabilities) {
        OutsideUe ue = newUe(capabilities);
        ue.request(INITIAL, false);
        ue.completeRegistration();
        return ue;
    }

    /** A request for a data network that no core has. Its refusal names its id, or none. */
    private Nas.Message.Builder question() {
        lastSessionId++;
        return Nas.Message.newBuilder()
                .setSessionRequest(Nas.PDUSessionEstablishmentRequest.newBuilder()
                        .setSessionId(lastSessionId)
                        .setPti(lastSessionId)
                        .setDnn("nowhere.invalid"));
    }

    /** Requires that a good request draws an answer, and that all that went before has drawn none, before it or after. */
    private byte[] ask(OutsideUe ue, String otherwise) {
        List<Nas.Message> answers = new ArrayList<>(ue.untilSilent());
        Finding.require(answers.stream().noneMatch(OutsideCases::isAction), otherwise);
        byte[] pdu = ue.protect(NasPdu.INTEGRITY_CIPHERED, question());
        ue.send(pdu);
        answers.add(ue.next("answer to a good request"));
        answers.addAll(ue.untilSilent());
        answers.removeIf(message -> !isAction(message));
        Finding.presume(!answers.isEmpty(), "the AMF released the UE, and did not answer a good request");
        Finding.require(
                answers.size() == 1
                        && answers.get(0).hasSessionReject()
                        && List.of(0, lastSessionId)
                                .contains(answers.get(0).getSessionReject().getSessionId()),
                otherwise);
        return pdu;
    }

    /** A status message or a release does not act on what was sent. */
    private static boolean isAction(Nas.Message message) {
        return !message.equals(Nas.Message.getDefaultInstance()) && !message.hasConfigurationUpdateCommand();
    }
}
