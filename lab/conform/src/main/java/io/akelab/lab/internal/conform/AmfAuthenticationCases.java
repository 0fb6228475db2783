package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Aka;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.grpc.Status;
import java.time.Duration;
import java.util.function.Function;

/** TS 33.512 on failures of 5G-AKA at the SEAF. */
final class AmfAuthenticationCases {
    /** The lengths of {@code core_call} that a case with a silent AUSF tries. A busy machine needs the longer one. */
    private static final Duration SHORT_TIMEOUT = Duration.ofMillis(400);

    private static final Duration LONG_TIMEOUT = Duration.ofSeconds(5);

    /** How the UE names itself in its Registration Request. */
    enum Identity {
        SUCI,
        GUTI
    }

    private final AmfTester amf;

    AmfAuthenticationCases(CaseLab caseLab) {
        amf = new AmfTester(caseLab);
    }

    /** Runs a case in which the AMF has to time out. */
    static String timingOut(CaseLab caseLab, Function<AmfAuthenticationCases, String> check) {
        try {
            return check.apply(new AmfAuthenticationCases(caseLab.with(TimerId.CORE_CALL, SHORT_TIMEOUT)));
        } catch (Finding finding) {
            // The AMF may have timed out on a call that the tester meant to answer.
            if (finding.judged) {
                throw finding;
            }
            return check.apply(new AmfAuthenticationCases(caseLab.with(TimerId.CORE_CALL, LONG_TIMEOUT)));
        }
    }

    String synchronisationFailure() {
        NasUe ue = begin(Identity.SUCI);
        FakeHomeNetwork.Call<Core.AuthenticationInfo, Core.ServingVector> call = reportSynchronisationFailure(ue);
        Finding.require(!amf.hasMore(), "the AMF sent the UE a message before the AUSF had answered");
        ue.challenge(call);
        return "the AMF passed RAND and AUTS to the AUSF, and challenged the UE again only after its answer";
    }

    String synchronisationFailureWithSilentAusf() {
        NasUe ue = begin(Identity.SUCI);
        reportSynchronisationFailure(ue);
        Nas.Message next = ue.next("end of the registration");
        Finding.require(
                !next.hasAuthenticationRequest(), "the AMF challenged the UE again, though the AUSF had not answered");
        return "the AMF sent no new challenge while the AUSF was silent, and ended with " + NasUe.name(next);
    }

    String unsolicitedSynchronisationFailure() {
        NasUe ue = amf.registered(CapabilityOffers.ALL);
        ue.reply(synchronisationFailure(amf.caseLab.octets(Aka.AUTS_OCTETS)));
        Finding.require(!amf.hasMore(), "the AMF answered a synchronisation failure that no challenge had caused");
        // Calls to the AUSF arrive in order. If this second UE's call is the next, the AMF made none for the failure.
        Ies.Suci other = new NasUe(amf, CapabilityOffers.ALL).requestBySuci();
        Finding.require(
                amf.home.nextRequest().request().getSuci().equals(other),
                "the AMF called the AUSF about a synchronisation failure that no challenge had caused");
        return "the AMF told neither the UE nor the AUSF anything about an unsolicited synchronisation failure";
    }

    String wrongResponse(Identity identity) {
        NasUe ue = begin(identity);
        ue.challenge(amf.home.nextRequest());
        ue.respond(amf.caseLab.octets(16));
        Finding.require(!amf.hasMore(), "the AMF answered a wrong RES* without waiting for the AUSF");
        FakeHomeNetwork.Call<Core.Confirmation, Core.Confirmed> call = amf.home.nextConfirmation();
        Finding.require(
                call.request().getResStar().isEmpty(),
                "the AMF passed a wrong RES* to the AUSF, where a null one is due");
        return "the AMF gave the AUSF a null RES*, then " + refuse(ue, identity, call);
    }

    String refusedByAusf(Identity identity) {
        NasUe ue = begin(identity);
        return "the AUSF refused RES*, and the AMF " + refuse(ue, identity, respondCorrectly(ue));
    }

    String unconfirmed(Identity identity) {
        NasUe ue = begin(identity);
        respondCorrectly(ue);
        Nas.Message next = ue.next("end of the authentication");
        Finding.require(
                next.hasAuthenticationReject() || next.hasRegistrationReject() || next.hasIdentityRequest(),
                "the AUSF never confirmed RES*, and the AMF sent " + NasUe.name(next)
                        + " where a reject or an Identity Request is due");
        return "the AUSF never confirmed RES*, and the AMF sent " + NasUe.name(next);
    }

    private NasUe begin(Identity identity) {
        if (identity == Identity.SUCI) {
            NasUe ue = new NasUe(amf, CapabilityOffers.ALL);
            ue.requestBySuci();
            return ue;
        }
        NasUe ue = amf.registered(CapabilityOffers.ALL);
        ue.goIdle();
        ue.requestByGuti(Nas.RegistrationType.REGISTRATION_TYPE_INITIAL);
        return ue;
    }

    private FakeHomeNetwork.Call<Core.AuthenticationInfo, Core.ServingVector> reportSynchronisationFailure(NasUe ue) {
        ByteString rand = ue.challenge(amf.home.nextRequest()).vector().getRand();
        ByteString auts = amf.caseLab.octets(Aka.AUTS_OCTETS);
        ue.reply(synchronisationFailure(auts));
        FakeHomeNetwork.Call<Core.AuthenticationInfo, Core.ServingVector> call = amf.home.nextRequest();
        Finding.require(
                call.request()
                        .getResynchronisation()
                        .equals(Core.Resynchronisation.newBuilder()
                                .setRand(rand)
                                .setAuts(auts)
                                .build()),
                "the AMF did not pass the challenge's RAND and the UE's AUTS to the AUSF");
        return call;
    }

    private FakeHomeNetwork.Call<Core.Confirmation, Core.Confirmed> respondCorrectly(NasUe ue) {
        ByteString resStar = ue.challenge(amf.home.nextRequest()).resStar();
        ue.respond(resStar);
        FakeHomeNetwork.Call<Core.Confirmation, Core.Confirmed> call = amf.home.nextConfirmation();
        Finding.require(call.request().getResStar().equals(resStar), "the AMF did not pass the UE's RES* to the AUSF");
        return call;
    }

    private static String refuse(
            NasUe ue, Identity identity, FakeHomeNetwork.Call<Core.Confirmation, Core.Confirmed> call) {
        call.refuse(Status.PERMISSION_DENIED.withDescription("RES* is wrong"));
        Nas.Message next = ue.next("end of the authentication");
        boolean bySuci = identity == Identity.SUCI;
        Finding.require(
                bySuci ? next.hasAuthenticationReject() : next.hasIdentityRequest(),
                "the AMF sent a UE that used its " + identity + " " + NasUe.name(next) + ", where "
                        + (bySuci ? "an Authentication Reject" : "an Identity Request") + " is due");
        return "sent " + NasUe.name(next);
    }

    private static Nas.Message.Builder synchronisationFailure(ByteString auts) {
        return Nas.Message.newBuilder()
                .setAuthenticationFailure(Nas.AuthenticationFailure.newBuilder()
                        .setCause(Nas.Cause.CAUSE_SYNCH_FAILURE)
                        .setAuts(auts));
    }
}
