package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Aka;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.node.MessageNames;
import java.util.function.Predicate;

/** One UE at an AMF under test: its end of NAS, and the gNB's end of its association. */
final class NasUe {

    /** What the tester, as the AUSF, has given the AMF. The AMF cannot tell that no USIM is behind it. */
    record Challenge(Core.ServingVector vector, ByteString resStar) {}

    private final AmfTester amf;
    private final CaseLab caseLab;
    private final Ies.Capabilities capabilities;
    private N2.Pdu ids = N2.Pdu.getDefaultInstance();
    private Ies.Guti guti = Ies.Guti.getDefaultInstance();

    private ByteString abba = ByteString.EMPTY;
    private final UeNasSecurity security = new UeNasSecurity(NasUe::parse);
    private int lastHeader;
    private byte[] securityModeComplete = {};
    private N2.InitialContextSetupRequest contextSetup = N2.InitialContextSetupRequest.getDefaultInstance();

    NasUe(AmfTester amf, Ies.Capabilities capabilities) {
        this.amf = amf;
        this.capabilities = capabilities;
        caseLab = amf.caseLab;
    }

    TrafficKeys keys() {
        return security.keys();
    }

    Ies.Guti guti() {
        return guti;
    }

    /** The security header type of the last message from the AMF. */
    int lastHeader() {
        return lastHeader;
    }

    byte[] securityModeComplete() {
        return securityModeComplete.clone();
    }

    N2.InitialContextSetupRequest contextSetup() {
        return contextSetup;
    }

    /** A PDU with the ids of the UE's association. */
    N2.Pdu.Builder n2() {
        return ids.toBuilder();
    }

    /** Begins an initial registration with a SUCI, which it gives. An AMF does not open one, so any octets do. */
    Ies.Suci requestBySuci() {
        Ies.Suci suci = caseLab.suci()
                .setScheme(SuciScheme.PROFILE_A.id())
                .setHomeKeyId(1)
                .setSchemeOutput(caseLab.octets(45))
                .build();
        begin(NasPdu.plain(Nas.Message.newBuilder()
                .setRegistrationRequest(registration().setSuci(suci))
                .build()
                .toByteArray()));
        return suci;
    }

    void requestByGuti(Nas.RegistrationType type) {
        begin(protect(
                NasPdu.INTEGRITY,
                Nas.Message.newBuilder()
                        .setRegistrationRequest(registration().setType(type).setGuti(guti))));
    }

    void requestService() {
        begin(protect(
                NasPdu.INTEGRITY,
                Nas.Message.newBuilder()
                        .setServiceRequest(Nas.ServiceRequest.newBuilder().setGuti(guti))));
    }

    /** Answers the AMF's call with a vector, and takes the Authentication Request that follows. */
    Challenge challenge(FakeHomeNetwork.Call<Core.AuthenticationInfo, Core.ServingVector> call) {
        ByteString rand = caseLab.octets(Aka.RAND_OCTETS);
        ByteString resStar = caseLab.octets(16);
        Core.ServingVector vector = Core.ServingVector.newBuilder()
                .setRunId(caseLab.random.nextLong())
                .setRand(rand)
                .setAutn(caseLab.octets(Aka.AUTN_OCTETS))
                .setHxresStar(ByteString.copyFrom(Kdf5g.hresStar(rand.toByteArray(), resStar.toByteArray())))
                .setNonce(call.request().getNonce())
                .build();
        call.answer(vector);
        Nas.AuthenticationRequest request = expect("Authentication Request", Nas.Message::hasAuthenticationRequest)
                .getAuthenticationRequest();
        Finding.require(
                request.getRand().equals(rand) && request.getAutn().equals(vector.getAutn()),
                "the AMF challenged the UE with another vector than the AUSF's");
        abba = request.getAbba();
        return new Challenge(vector, resStar);
    }

    void respond(ByteString resStar) {
        reply(Nas.Message.newBuilder()
                .setAuthenticationResponse(
                        Nas.AuthenticationResponse.newBuilder().setResStar(resStar)));
    }

    /** A successful authentication, up to the AUSF's confirmation. */
    void passAuthentication() {
        respond(challenge(amf.home.nextRequest()).resStar());
        Key kSeaf = caseLab.newKey("k_seaf", 32);
        security.authenticated(Kdf5g.kAmf(DerivationLog.NONE, kSeaf, caseLab.supi(), abba.toByteArray()));
        amf.home
                .nextConfirmation()
                .answer(Core.Confirmed.newBuilder()
                        .setSupi(caseLab.supi().toString())
                        .setKSeaf(ByteString.copyFrom(kSeaf.bytes()))
                        .build());
    }

    /** A successful authentication, and the security mode procedure that follows. */
    void authenticate() {
        passAuthentication();
        expect("Security Mode Command", Nas.Message::hasSecurityModeCommand);
        Finding.require(
                lastHeader == NasPdu.INTEGRITY_NEW_CONTEXT,
                "the Security Mode Command has no integrity protection under the new key");
        securityModeComplete = protect(
                NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT,
                Nas.Message.newBuilder().setSecurityModeComplete(Nas.SecurityModeComplete.getDefaultInstance()));
        send(securityModeComplete);
    }

    void completeRegistration() {
        guti = expect("Registration Accept", Nas.Message::hasRegistrationAccept)
                .getRegistrationAccept()
                .getGuti();
        reply(Nas.Message.newBuilder().setRegistrationComplete(Nas.RegistrationComplete.getDefaultInstance()));
    }

    void goIdle() {
        amf.n2.send(n2().setReleaseRequest(
                        N2.UEContextReleaseRequest.newBuilder().setCause(Ies.Cause.CAUSE_USER_INACTIVITY))
                .build());
        amf.n2.expect("UE Context Release Command", N2.Pdu::hasReleaseCommand);
        amf.n2.send(n2().setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance())
                .build());
        Finding.presume(!amf.hasMore(), "the AMF sent more about a UE that it had released");
    }

    Nas.Message expect(String awaited, Predicate<Nas.Message> isIt) {
        Nas.Message message = next(awaited);
        Finding.presume(isIt.test(message), "the AMF sent " + name(message) + " in place of the " + awaited);
        return message;
    }

    /** The next NAS message, with the N2 request that carries it answered. It is empty if an N2 message has none. */
    Nas.Message next(String awaited) {
        N2.Pdu pdu = amf.n2.next(awaited);
        Finding.presume(
                pdu.getRanUeId() == ids.getRanUeId(),
                "the AMF sent " + MessageNames.of(pdu) + " about another UE in place of the " + awaited);
        ids = pdu.toBuilder().clearMessage().build();
        ByteString nas = pdu.getDownlinkNas().getNas();
        if (pdu.hasContextSetupRequest()) {
            contextSetup = pdu.getContextSetupRequest();
            nas = contextSetup.getNas();
            amf.n2.send(n2().setContextSetupResponse(N2.InitialContextSetupResponse.getDefaultInstance())
                    .build());
        } else if (pdu.hasSessionRequest()) {
            nas = pdu.getSessionRequest().getNas();
            amf.n2.send(n2().setSessionResponse(N2.PDUSessionResourceResponse.getDefaultInstance())
                    .build());
        }
        return nas.isEmpty() ? Nas.Message.getDefaultInstance() : open(nas.toByteArray());
    }

    static String name(Nas.Message message) {
        return message.getMessageCase() == Nas.Message.MessageCase.MESSAGE_NOT_SET
                ? "no NAS message"
                : MessageNames.of(message);
    }

    /** Sends a message that is protected if the AMF's last one was. */
    void reply(Nas.Message.Builder message) {
        send(
                lastHeader == NasPdu.PLAIN
                        ? NasPdu.plain(message.build().toByteArray())
                        : protect(NasPdu.INTEGRITY_CIPHERED, message));
    }

    byte[] protect(int header, Nas.Message.Builder message) {
        return security.protect(header, message.build().toByteArray());
    }

    void send(byte[] pdu) {
        amf.n2.send(n2().setUplinkNas(N2.UplinkNASTransport.newBuilder().setNas(ByteString.copyFrom(pdu)))
                .build());
    }

    private Nas.RegistrationRequest.Builder registration() {
        return Nas.RegistrationRequest.newBuilder().setNgksi(security.ngKsi()).setCapabilities(capabilities);
    }

    private void begin(byte[] pdu) {
        ids = N2.Pdu.newBuilder().setRanUeId(amf.newRanUeId()).build();
        amf.n2.send(n2().setInitialUeMessage(N2.InitialUEMessage.newBuilder().setNas(ByteString.copyFrom(pdu)))
                .build());
    }

    private Nas.Message open(byte[] pdu) {
        lastHeader = NasPdu.headerType(pdu);
        return lastHeader == NasPdu.PLAIN ? parse(NasPdu.peek(pdu)) : security.open(pdu);
    }

    private static Nas.Message parse(byte[] plain) {
        try {
            return Nas.Message.parseFrom(plain);
        } catch (InvalidProtocolBufferException malformed) {
            throw Finding.violation("a NAS message cannot be read under the algorithms that the AMF named");
        }
    }
}
