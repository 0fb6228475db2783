package io.akelab.nas.internal;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Nas;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.nas.NasValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes 5GMM messages (TS 24.501 8.2). */
final class NasEncoder {
    private static final int FOLLOW_ON = 8;
    private static final int ACCESS_3GPP = 1;
    private static final int SWITCH_OFF = 8;
    private static final int REREGISTER = 4;

    private final boolean network;
    private final byte[] slice;

    NasEncoder(boolean network, byte[] slice) {
        this.network = network;
        this.slice = slice.clone();
    }

    /** Null for a message that has only cleartext IEs, or is no first message. */
    NasMessage.@Nullable Builder cleartext(Nas.Message message) {
        if (message.hasRegistrationRequest()) {
            Nas.RegistrationRequest request = message.getRegistrationRequest();
            boolean periodic = request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC;
            return NasType.REGISTRATION_REQUEST
                    .builder()
                    .put(NasIe.REGISTRATION_TYPE, (request.getTypeValue() + 1) | (periodic ? 0 : FOLLOW_ON))
                    .put(NasIe.NG_KSI, request.getNgksi())
                    .put(
                            NasIe.MOBILE_IDENTITY,
                            request.hasGuti() ? NasIes.guti(request.getGuti()) : NasIes.suci(request.getSuci()))
                    .put(NasIe.UE_SECURITY_CAPABILITY, NasIes.capabilities(request.getCapabilities()));
        }
        if (message.hasServiceRequest()) {
            Nas.ServiceRequest request = message.getServiceRequest();
            int type = request.getAnswersPaging() ? NasIes.MOBILE_TERMINATED : request.getSessionStatus() == 0 ? 0 : 1;
            return NasType.SERVICE_REQUEST
                    .builder()
                    .put(NasIe.NG_KSI, request.getNgksi())
                    .put(NasIe.SERVICE_TYPE, type)
                    .put(NasIe.MOBILE_IDENTITY, new MobileIdentity.STmsi(NasIes.sTmsi(request.getGuti())).encode());
        }
        return null;
    }

    NasMessage whole(Nas.Message message) {
        return (switch (message.getMessageCase()) {
                    case REGISTRATION_REQUEST ->
                        registrationRequest(requireNonNull(cleartext(message)), message.getRegistrationRequest());
                    case REGISTRATION_ACCEPT -> registrationAccept(message.getRegistrationAccept());
                    case REGISTRATION_COMPLETE -> NasType.REGISTRATION_COMPLETE.builder();
                    case REGISTRATION_REJECT ->
                        withCause(
                                NasType.REGISTRATION_REJECT,
                                message.getRegistrationReject().getCauseValue());
                    case AUTHENTICATION_REQUEST -> challenge(message.getAuthenticationRequest());
                    case AUTHENTICATION_RESPONSE -> {
                        NasMessage.Builder response = NasType.AUTHENTICATION_RESPONSE.builder();
                        optional(
                                response,
                                NasIe.RES_STAR,
                                message.getAuthenticationResponse().getResStar());
                        yield optional(
                                response,
                                NasIe.EAP_MESSAGE,
                                message.getAuthenticationResponse().getEap());
                    }
                    case AUTHENTICATION_FAILURE ->
                        optional(
                                withCause(
                                        NasType.AUTHENTICATION_FAILURE,
                                        message.getAuthenticationFailure().getCauseValue()),
                                NasIe.AUTS,
                                message.getAuthenticationFailure().getAuts());
                    case AUTHENTICATION_REJECT ->
                        optional(
                                NasType.AUTHENTICATION_REJECT.builder(),
                                NasIe.EAP_MESSAGE,
                                message.getAuthenticationReject().getEap());
                    case SECURITY_MODE_COMMAND -> securityModeCommand(message.getSecurityModeCommand());
                    case SECURITY_MODE_COMPLETE -> securityModeComplete(message.getSecurityModeComplete());
                    case SECURITY_MODE_REJECT ->
                        withCause(
                                NasType.SECURITY_MODE_REJECT,
                                message.getSecurityModeReject().getCauseValue());
                    case IDENTITY_REQUEST ->
                        NasType.IDENTITY_REQUEST
                                .builder()
                                .put(
                                        NasIe.IDENTITY_TYPE,
                                        Math.max(
                                                NasIes.SUCI,
                                                message.getIdentityRequest().getType()));
                    case IDENTITY_RESPONSE ->
                        NasType.IDENTITY_RESPONSE
                                .builder()
                                .put(NasIe.MOBILE_IDENTITY, identity(message.getIdentityResponse()));
                    case SERVICE_REQUEST ->
                        withStatus(
                                requireNonNull(cleartext(message)),
                                message.getServiceRequest().getSessionStatus(),
                                !message.getServiceRequest().getAnswersPaging());
                    case SERVICE_ACCEPT ->
                        withStatus(
                                NasType.SERVICE_ACCEPT.builder(),
                                NasIes.status(message.getServiceAccept().getSessionsList()),
                                false);
                    case SERVICE_REJECT ->
                        withCause(
                                NasType.SERVICE_REJECT,
                                message.getServiceReject().getCauseValue());
                    case DEREGISTRATION_REQUEST -> deregistration(message.getDeregistrationRequest());
                    case DEREGISTRATION_ACCEPT ->
                        (network ? NasType.DEREGISTRATION_ACCEPT : NasType.NETWORK_DEREGISTRATION_ACCEPT).builder();
                    case CONFIGURATION_UPDATE_COMMAND ->
                        NasType.CONFIGURATION_UPDATE_COMMAND
                                .builder()
                                .put(NasIe.CONFIGURATION_UPDATE_INDICATION, 1)
                                .put(
                                        NasIe.MOBILE_IDENTITY,
                                        NasIes.guti(message.getConfigurationUpdateCommand()
                                                .getGuti()));
                    case CONFIGURATION_UPDATE_COMPLETE -> NasType.CONFIGURATION_UPDATE_COMPLETE.builder();
                    default -> SessionMessages.write(message, slice);
                })
                .build();
    }

    private NasMessage.Builder registrationRequest(NasMessage.Builder cleartext, Nas.RegistrationRequest request) {
        if (request.getType() != Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC) {
            cleartext.put(NasIe.MM_CAPABILITY, 0).put(NasIe.REQUESTED_NSSAI, NasValues.nssai(List.of(slice)));
        }
        return request.hasSessionStatus()
                ? withStatus(cleartext, request.getSessionStatus(), request.getUplinkData())
                : cleartext;
    }

    private NasMessage.Builder registrationAccept(Nas.RegistrationAccept accept) {
        Plmn plmn = Plmn.fromBytes(accept.getGuti().getPlmn().toByteArray());
        return withStatus(NasType.REGISTRATION_ACCEPT.builder(), NasIes.status(accept.getSessionsList()), false)
                .put(NasIe.REGISTRATION_RESULT, ACCESS_3GPP)
                .put(NasIe.MOBILE_IDENTITY, NasIes.guti(accept.getGuti()))
                .put(NasIe.TAI_LIST, NasValues.taiList(plmn, List.of(accept.getTac())))
                .put(NasIe.ALLOWED_NSSAI, NasValues.nssai(List.of(slice)))
                .put(NasIe.T3512, NasIes.timer(accept.getT3512Seconds()));
    }

    private static NasMessage.Builder challenge(Nas.AuthenticationRequest request) {
        NasMessage.Builder challenge = NasType.AUTHENTICATION_REQUEST
                .builder()
                .put(NasIe.NG_KSI, request.getNgksi())
                .put(NasIe.ABBA, request.getAbba().toByteArray());
        optional(challenge, NasIe.RAND, request.getRand());
        optional(challenge, NasIe.AUTN, request.getAutn());
        return optional(challenge, NasIe.EAP_MESSAGE, request.getEap());
    }

    private static NasMessage.Builder securityModeCommand(Nas.SecurityModeCommand command) {
        NasMessage.Builder message = NasType.SECURITY_MODE_COMMAND
                .builder()
                .put(
                        NasIe.NAS_ALGORITHMS,
                        (command.getAlgorithms().getNea() << 4)
                                | command.getAlgorithms().getNia())
                .put(NasIe.NG_KSI, command.getNgksi())
                .put(NasIe.UE_SECURITY_CAPABILITY, NasIes.capabilities(command.getReplayedCapabilities()));
        if (command.getWantsInitialMessage()) {
            message.put(NasIe.ADDITIONAL_SECURITY_INFORMATION, NasValues.RETRANSMIT_INITIAL_MESSAGE);
        }
        optional(message, NasIe.EAP_MESSAGE, command.getEap());
        return optional(message, NasIe.ABBA, command.getAbba());
    }

    private NasMessage.Builder securityModeComplete(Nas.SecurityModeComplete complete) {
        NasMessage.Builder message = NasType.SECURITY_MODE_COMPLETE.builder();
        if (!complete.getImeisv().isEmpty()) {
            message.put(NasIe.IMEISV, NasIes.equipment(complete.getImeisv()));
        }
        return complete.hasInitialMessage()
                ? message.put(
                        NasIe.NAS_MESSAGE_CONTAINER,
                        whole(complete.getInitialMessage()).encode())
                : message;
    }

    private static byte[] identity(Nas.IdentityResponse response) {
        if (response.hasSuci()) {
            return NasIes.suci(response.getSuci());
        }
        // One octet of zeros says "no identity".
        return response.hasEquipment() ? NasIes.equipment(response.getEquipment()) : new byte[1];
    }

    private NasMessage.Builder deregistration(Nas.DeregistrationRequest request) {
        if (network) {
            return NasType.NETWORK_DEREGISTRATION_REQUEST
                    .builder()
                    .put(
                            NasIe.DEREGISTRATION_TYPE,
                            ACCESS_3GPP | (request.getReregistrationRequired() ? REREGISTER : 0));
        }
        return NasType.DEREGISTRATION_REQUEST
                .builder()
                .put(NasIe.DEREGISTRATION_TYPE, ACCESS_3GPP | (request.getSwitchOff() ? SWITCH_OFF : 0))
                .put(NasIe.NG_KSI, request.getNgksi())
                .put(NasIe.MOBILE_IDENTITY, NasIes.guti(request.getGuti()));
    }

    private static NasMessage.Builder withStatus(NasMessage.Builder message, int sessions, boolean uplinkData) {
        if (uplinkData && sessions != 0) {
            message.put(NasIe.UPLINK_DATA_STATUS, NasValues.sessionStatus(sessions));
        }
        return message.put(NasIe.PDU_SESSION_STATUS, NasValues.sessionStatus(sessions));
    }

    private static NasMessage.Builder withCause(NasType type, int cause) {
        return type.builder().put(NasIe.CAUSE, cause);
    }

    private static NasMessage.Builder optional(NasMessage.Builder message, NasIe ie, ByteString value) {
        return value.isEmpty() ? message : message.put(ie, value.toByteArray());
    }
}
