package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.TrafficKeys;
import io.akelab.crypto.Usim;
import io.akelab.nas.internal.EapChallenge;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.Suite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One UE at an outside AMF: its end of NAS-5GS, and the gNB's end of its association. */
final class OutsideUe implements AutoCloseable {
    private final OutsideAmf amf;
    private final Ies.Capabilities capabilities;
    private OutsideGnb gnb;
    private N2.Pdu ids = N2.Pdu.getDefaultInstance();
    private Nas.Message initial = Nas.Message.getDefaultInstance();
    private final UeNasSecurity security = new UeNasSecurity(this::parse);

    Ies.Guti guti = Ies.Guti.getDefaultInstance();

    /** The security header type of the last message from the AMF. */
    int lastHeader;

    byte[] securityModeComplete = {};

    /** The last Initial Context Setup Request, and the sessions that the AMF has had set up. */
    N2.InitialContextSetupRequest contextSetup = N2.InitialContextSetupRequest.getDefaultInstance();

    final List<Ies.Session> sessions = new ArrayList<>();

    OutsideUe(OutsideAmf amf, Ies.Capabilities capabilities) {
        this.amf = amf;
        this.capabilities = capabilities;
        gnb = amf.gnb;
    }

    TrafficKeys keys() {
        return security.keys();
    }

    N2.Pdu.Builder n2() {
        return ids.toBuilder();
    }

    /** Begins a connection. A UE with no GUTI names itself by a SUCI, and with {@code protect} it uses its context. */
    void request(Nas.RegistrationType type, boolean protect) {
        Nas.RegistrationRequest.Builder request = Nas.RegistrationRequest.newBuilder()
                .setType(type)
                .setCapabilities(capabilities)
                .setNgksi(protect ? security.ngKsi() : NasSecurity.NO_KEY);
        initial = Nas.Message.newBuilder()
                .setRegistrationRequest(guti.getPlmn().isEmpty() ? request.setSuci(amf.suci()) : request.setGuti(guti))
                .build();
        long count = security.nextSent();
        byte[] pdu = protect
                ? security.protect(NasPdu.INTEGRITY, amf.nas.encodeInitial(initial, whole -> {
                    keys().nea().apply(keys().encryption(), count, 1, Direction.UPLINK, whole, 0, whole.length);
                    return whole;
                }))
                : amf.nas.encodeInitial(initial, null);
        ids = N2.Pdu.newBuilder().setRanUeId(amf.newRanUeId()).build();
        gnb.send(n2().setInitialUeMessage(N2.InitialUEMessage.newBuilder().setNas(ByteString.copyFrom(pdu))));
    }

    /** Answers the AMF's requests as an honest UE does, until a message comes that is none of those. */
    Nas.Message cooperate() {
        while (true) {
            Nas.Message message = next("answer to the Registration Request");
            if (message.hasIdentityRequest() && message.getIdentityRequest().getType() == 0) {
                reply(Nas.Message.newBuilder()
                        .setIdentityResponse(Nas.IdentityResponse.newBuilder().setSuci(amf.suci())));
            } else if (message.hasAuthenticationRequest()) {
                reply(answer(message.getAuthenticationRequest()));
            } else if (message.hasSecurityModeCommand()
                    && isOffered(message.getSecurityModeCommand().getAlgorithms())) {
                completeSecurityMode(message.getSecurityModeCommand());
            } else {
                return message;
            }
        }
    }

    /** Goes on to the end of a registration, and past whatever the AMF sends after it. */
    void completeRegistration() {
        Nas.Message accept = cooperate();
        Finding.presume(
                accept.hasRegistrationAccept(),
                "the AMF sent " + NasUe.name(accept)
                        + " in place of the Registration Accept; check that the core has the subscriber " + amf.supi());
        int header = lastHeader;
        if (accept.getRegistrationAccept().hasGuti()) {
            guti = accept.getRegistrationAccept().getGuti();
            reply(Nas.Message.newBuilder().setRegistrationComplete(Nas.RegistrationComplete.getDefaultInstance()));
        }
        untilSilent();
        lastHeader = header;
    }

    /** The NAS messages that come before the AMF falls silent. */
    List<Nas.Message> untilSilent() {
        List<Nas.Message> messages = new ArrayList<>();
        for (N2.Pdu pdu = poll(amf.silence); pdu != null; pdu = poll(amf.silence)) {
            messages.add(take(pdu));
        }
        return messages;
    }

    /** The next NAS message, with the N2 request that carries it answered. It is empty if the AMF releases the UE. */
    Nas.Message next(String awaited) {
        while (true) {
            N2.Pdu pdu = nextN2(awaited);
            Nas.Message message = take(pdu);
            if (pdu.hasReleaseCommand()
                    || !(message.equals(Nas.Message.getDefaultInstance())
                            || message.hasAuthenticationResult()
                            || message.hasConfigurationUpdateCommand())) {
                return message;
            }
        }
    }

    N2.Pdu nextN2(String awaited) {
        N2.Pdu pdu = poll(amf.patience);
        if (pdu == null) {
            throw Finding.unknown("no " + awaited + " came");
        }
        return pdu;
    }

    /** The UE's association is with another gNB from now on. */
    void moveTo(OutsideGnb target) {
        gnb = target;
        ids = n2().setRanUeId(amf.newRanUeId()).build();
    }

    /** Sends a message that is protected if the AMF's last one was. */
    void reply(Nas.Message.Builder message) {
        send(
                lastHeader == NasPdu.PLAIN
                        ? amf.nas.encode(message.build())
                        : protect(NasPdu.INTEGRITY_CIPHERED, message));
    }

    byte[] protect(int header, Nas.Message.Builder message) {
        return security.protect(header, amf.nas.encode(message.build()));
    }

    void send(byte[] pdu) {
        gnb.send(n2().setUplinkNas(N2.UplinkNASTransport.newBuilder().setNas(ByteString.copyFrom(pdu))));
    }

    /** Has the AMF release the connection, if it has one. */
    void goIdle() {
        if (ids.hasAmfUeId()) {
            gnb.send(n2().addAllListedSessions(sessions)
                    .setReleaseRequest(
                            N2.UEContextReleaseRequest.newBuilder().setCause(Ies.Cause.CAUSE_USER_INACTIVITY)));
            N2.Pdu pdu;
            do {
                pdu = poll(amf.patience);
            } while (pdu != null && !pdu.hasReleaseCommand() && !pdu.hasErrorIndication());
            ids = N2.Pdu.getDefaultInstance();
        }
    }

    @Override
    public void close() {
        goIdle();
    }

    private N2.@Nullable Pdu poll(Duration patience) {
        N2.Pdu pdu = gnb.poll(ids.getRanUeId(), patience);
        if (pdu != null) {
            ids = pdu.hasReleaseCommand()
                    ? N2.Pdu.newBuilder().setRanUeId(ids.getRanUeId()).build()
                    : pdu.toBuilder().clearMessage().build();
        }
        return pdu;
    }

    private Nas.Message take(N2.Pdu pdu) {
        ByteString nas = pdu.getDownlinkNas().getNas();
        if (pdu.hasContextSetupRequest()) {
            contextSetup = pdu.getContextSetupRequest();
            nas = contextSetup.getNas();
            gnb.send(n2().addAllListedSessions(contextSetup.getSessionsList())
                    .setContextSetupResponse(N2.InitialContextSetupResponse.getDefaultInstance()));
        } else if (pdu.hasSessionRequest()) {
            N2.PDUSessionResourceRequest request = pdu.getSessionRequest();
            nas = request.getNas();
            if (request.getChange() == N2.SessionChange.SESSION_CHANGE_SETUP) {
                sessions.addAll(request.getSessionsList());
            }
            gnb.send(n2().addAllListedSessions(request.getSessionsList())
                    .setSessionResponse(
                            N2.PDUSessionResourceResponse.newBuilder().setChange(request.getChange())));
        }
        return nas.isEmpty() ? Nas.Message.getDefaultInstance() : open(nas.toByteArray());
    }

    private Nas.Message open(byte[] pdu) {
        lastHeader = NasPdu.headerType(pdu);
        return lastHeader == NasPdu.PLAIN ? parse(pdu) : security.open(pdu);
    }

    private Nas.Message parse(byte[] plain) {
        return Objects.requireNonNullElse(amf.nas.decode(plain), Nas.Message.getDefaultInstance());
    }

    private boolean isOffered(Ies.Algorithms algorithms) {
        Suite suite = Suite.read(algorithms);
        return suite != null && suite.supportedBy(capabilities);
    }

    private void completeSecurityMode(Nas.SecurityModeCommand command) {
        Nas.SecurityModeComplete.Builder complete = Nas.SecurityModeComplete.newBuilder()
                .setInitialMessage(initial)
                .setImeisv(command.getWantsImeisv() ? "0000000003351200" : "");
        securityModeComplete = protect(
                NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT, Nas.Message.newBuilder().setSecurityModeComplete(complete));
        send(securityModeComplete);
    }

    private Nas.Message.Builder answer(Nas.AuthenticationRequest request) {
        EapChallenge eap = EapChallenge.read(request.getEap());
        byte[] rand = (eap == null ? request.getRand() : eap.rand()).toByteArray();
        Usim.Result result = amf.usim.authenticate(rand, (eap == null ? request.getAutn() : eap.autn()).toByteArray());
        Nas.Message.Builder answer = Nas.Message.newBuilder();
        if (result instanceof Usim.SyncFailure stale) {
            return eap == null
                    ? answer.setAuthenticationFailure(Nas.AuthenticationFailure.newBuilder()
                            .setCause(Nas.Cause.CAUSE_SYNCH_FAILURE)
                            .setAuts(ByteString.copyFrom(stale.auts())))
                    : answer.setAuthenticationResponse(
                            Nas.AuthenticationResponse.newBuilder().setEap(eap.synchronisationFailure(stale.auts())));
        }
        if (!(result instanceof Usim.Accepted usim)) {
            throw Finding.unknown(
                    "the USIM refused the challenge; check that the core has the same K and OPc for " + amf.supi());
        }
        String snn = amf.networkName();
        Key kAusf;
        if (eap == null) {
            kAusf = Kdf5g.kAusf(DerivationLog.NONE, usim.ck(), usim.ik(), snn, usim.sqnXorAk());
            answer.getAuthenticationResponseBuilder()
                    .setResStar(ByteString.copyFrom(Kdf5g.resStar(usim.ck(), usim.ik(), snn, rand, usim.res())));
        } else {
            EapAkaPrime run = EapAkaPrime.derive(
                    usim.ck(), usim.ik(), snn, usim.sqnXorAk(), amf.supi().imsi());
            kAusf = run.kAusf();
            answer.getAuthenticationResponseBuilder().setEap(eap.response(usim.res(), run));
        }
        security.authenticated(Kdf5g.kAmf(
                DerivationLog.NONE,
                Kdf5g.kSeaf(DerivationLog.NONE, kAusf, snn),
                amf.supi(),
                request.getAbba().toByteArray()));
        return answer;
    }
}
