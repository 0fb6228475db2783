package io.akelab.nas.internal;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.wire.WireException;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.nas.NasValues;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads 5GMM messages (TS 24.501 8.2). */
final class NasDecoder {
    /** For a reader that does not know the network. */
    static final NasDecoder OBSERVER = new NasDecoder(new Plmn("001", "01"));

    /** A 5G-S-TMSI leaves the AMF's region out. The lab's AMFs have this one. */
    private static final int OWN_REGION = 1;

    private final Plmn plmn;

    NasDecoder(Plmn plmn) {
        this.plmn = plmn;
    }

    Nas.@Nullable Message read(byte[] plain) {
        NasMessage message = NasMessage.salvage(plain);
        try {
            Nas.Message.Builder read = message == null ? null : read(message);
            return read == null ? null : read.build();
        } catch (WireException malformed) {
            return null;
        }
    }

    private Nas.Message.@Nullable Builder read(NasMessage in) {
        Nas.Message.Builder out = Nas.Message.newBuilder();
        NasType type = in.type();
        if (type == null) {
            return null;
        }
        int cause = in.number(NasIe.CAUSE);
        return switch (type) {
            case REGISTRATION_REQUEST -> out.setRegistrationRequest(registrationRequest(in));
            case REGISTRATION_ACCEPT -> out.setRegistrationAccept(registrationAccept(in));
            case REGISTRATION_COMPLETE -> out.setRegistrationComplete(Nas.RegistrationComplete.getDefaultInstance());
            case REGISTRATION_REJECT ->
                out.setRegistrationReject(Nas.RegistrationReject.newBuilder().setCauseValue(cause));
            case AUTHENTICATION_REQUEST ->
                out.setAuthenticationRequest(Nas.AuthenticationRequest.newBuilder()
                        .setNgksi(in.number(NasIe.NG_KSI))
                        .setAbba(octets(in, NasIe.ABBA))
                        .setRand(octets(in, NasIe.RAND))
                        .setAutn(octets(in, NasIe.AUTN))
                        .setEap(octets(in, NasIe.EAP_MESSAGE)));
            case AUTHENTICATION_RESPONSE ->
                out.setAuthenticationResponse(
                        in.find(NasIe.EAP_MESSAGE) == null
                                ? Nas.AuthenticationResponse.newBuilder().setResStar(octets(in, NasIe.RES_STAR))
                                : Nas.AuthenticationResponse.newBuilder().setEap(octets(in, NasIe.EAP_MESSAGE)));
            case AUTHENTICATION_FAILURE ->
                out.setAuthenticationFailure(Nas.AuthenticationFailure.newBuilder()
                        .setCauseValue(cause)
                        .setAuts(octets(in, NasIe.AUTS)));
            case AUTHENTICATION_REJECT ->
                out.setAuthenticationReject(
                        Nas.AuthenticationReject.newBuilder().setEap(octets(in, NasIe.EAP_MESSAGE)));
            case AUTHENTICATION_RESULT ->
                out.setAuthenticationResult(Nas.AuthenticationResult.newBuilder()
                        .setNgksi(in.number(NasIe.NG_KSI))
                        .setEap(octets(in, NasIe.EAP_MESSAGE))
                        .setAbba(octets(in, NasIe.ABBA)));
            case SECURITY_MODE_COMMAND -> out.setSecurityModeCommand(securityModeCommand(in));
            case SECURITY_MODE_COMPLETE -> out.setSecurityModeComplete(securityModeComplete(in));
            case SECURITY_MODE_REJECT ->
                out.setSecurityModeReject(Nas.SecurityModeReject.newBuilder().setCauseValue(cause));
            case IDENTITY_REQUEST ->
                out.setIdentityRequest(Nas.IdentityRequest.newBuilder()
                        .setType(
                                (in.number(NasIe.IDENTITY_TYPE) & 7) == NasIes.SUCI
                                        ? 0
                                        : in.number(NasIe.IDENTITY_TYPE) & 7));
            case IDENTITY_RESPONSE ->
                out.setIdentityResponse(
                        identity(in) instanceof MobileIdentity.Concealed concealed
                                ? Nas.IdentityResponse.newBuilder().setSuci(NasIes.suci(concealed.suci()))
                                : Nas.IdentityResponse.newBuilder());
            case SERVICE_REQUEST -> out.setServiceRequest(serviceRequest(in));
            case SERVICE_ACCEPT -> {
                Nas.ServiceAccept.Builder accept = Nas.ServiceAccept.newBuilder();
                status(in).ifPresent(accept::setSessionStatus);
                yield out.setServiceAccept(accept);
            }
            case SERVICE_REJECT ->
                out.setServiceReject(Nas.ServiceReject.newBuilder().setCauseValue(cause));
            case DEREGISTRATION_REQUEST -> {
                Nas.DeregistrationRequest.Builder request = Nas.DeregistrationRequest.newBuilder()
                        .setNgksi(in.number(NasIe.NG_KSI))
                        .setSwitchOff((in.number(NasIe.DEREGISTRATION_TYPE) & 8) != 0);
                guti(in).ifPresent(request::setGuti);
                yield out.setDeregistrationRequest(request);
            }
            case NETWORK_DEREGISTRATION_REQUEST ->
                out.setDeregistrationRequest(Nas.DeregistrationRequest.newBuilder()
                        .setReregistrationRequired((in.number(NasIe.DEREGISTRATION_TYPE) & 4) != 0));
            case DEREGISTRATION_ACCEPT, NETWORK_DEREGISTRATION_ACCEPT ->
                out.setDeregistrationAccept(Nas.DeregistrationAccept.getDefaultInstance());
            case CONFIGURATION_UPDATE_COMMAND -> {
                Nas.ConfigurationUpdateCommand.Builder command = Nas.ConfigurationUpdateCommand.newBuilder()
                        .setWantsNoAnswer(!hasFlag(in, NasIe.CONFIGURATION_UPDATE_INDICATION, 1));
                guti(in).ifPresent(command::setGuti);
                yield out.setConfigurationUpdateCommand(command);
            }
            case CONFIGURATION_UPDATE_COMPLETE ->
                out.setConfigurationUpdateComplete(Nas.ConfigurationUpdateComplete.getDefaultInstance());
            case UL_NAS_TRANSPORT, DL_NAS_TRANSPORT -> SessionMessages.read(in);
            // Some cores refuse a session this way, and so do not say which.
            case MM_STATUS ->
                cause == Nas.Cause.CAUSE_DNN_NOT_SUBSCRIBED_VALUE
                                || cause == Nas.Cause.CAUSE_PAYLOAD_NOT_FORWARDED_VALUE
                        ? out.setSessionReject(Nas.PDUSessionReject.newBuilder().setCauseValue(cause))
                        : null;
            default -> null;
        };
    }

    private Nas.RegistrationRequest.Builder registrationRequest(NasMessage in) {
        int type = (in.number(NasIe.REGISTRATION_TYPE) & 7) - 1;
        Nas.RegistrationRequest.Builder request = Nas.RegistrationRequest.newBuilder()
                // Any other value stands for an initial registration (TS 24.501 9.11.3.7).
                .setType(Objects.requireNonNullElse(
                        Nas.RegistrationType.forNumber(type), Nas.RegistrationType.REGISTRATION_TYPE_INITIAL))
                .setNgksi(in.number(NasIe.NG_KSI))
                .setContainer(octets(in, NasIe.NAS_MESSAGE_CONTAINER))
                .setUplinkData(in.find(NasIe.UPLINK_DATA_STATUS) != null);
        byte[] capabilities = in.find(NasIe.UE_SECURITY_CAPABILITY);
        if (capabilities != null) {
            request.setCapabilities(NasIes.capabilities(capabilities));
        }
        if (identity(in) instanceof MobileIdentity.Concealed concealed) {
            request.setSuci(NasIes.suci(concealed.suci()));
        }
        guti(in).ifPresent(request::setGuti);
        status(in).ifPresent(request::setSessionStatus);
        NasValues.slices(octets(in, NasIe.REQUESTED_NSSAI).toByteArray())
                .forEach(slice -> request.addSlices(ByteString.copyFrom(slice)));
        return request;
    }

    private Nas.RegistrationAccept.Builder registrationAccept(NasMessage in) {
        Nas.RegistrationAccept.Builder accept = Nas.RegistrationAccept.newBuilder()
                .addAllTacs(NasIes.tacs(octets(in, NasIe.TAI_LIST).toByteArray()));
        if (accept.getTacsCount() > 0) {
            accept.setTac(accept.getTacs(0));
        }
        if (in.number(NasIe.T3512) >= 0) {
            accept.setT3512Seconds(NasIes.seconds(in.number(NasIe.T3512)));
        }
        guti(in).ifPresent(accept::setGuti);
        status(in).ifPresent(accept::setSessionStatus);
        return accept;
    }

    private Nas.ServiceRequest.Builder serviceRequest(NasMessage in) {
        Nas.ServiceRequest.Builder request = Nas.ServiceRequest.newBuilder()
                .setNgksi(in.number(NasIe.NG_KSI))
                .setAnswersPaging(in.number(NasIe.SERVICE_TYPE) == NasIes.MOBILE_TERMINATED)
                .setContainer(octets(in, NasIe.NAS_MESSAGE_CONTAINER));
        guti(in).ifPresent(request::setGuti);
        status(in).ifPresent(request::setSessionStatus);
        return request;
    }

    private static Nas.SecurityModeCommand.Builder securityModeCommand(NasMessage in) {
        int algorithms = in.number(NasIe.NAS_ALGORITHMS);
        return Nas.SecurityModeCommand.newBuilder()
                .setAlgorithms(
                        Ies.Algorithms.newBuilder().setNea(algorithms >> 4).setNia(algorithms & 0xf))
                .setNgksi(in.number(NasIe.NG_KSI))
                .setReplayedCapabilities(NasIes.capabilities(in.get(NasIe.UE_SECURITY_CAPABILITY)))
                .setWantsImeisv(hasFlag(in, NasIe.IMEISV_REQUEST, 1))
                .setWantsInitialMessage(
                        hasFlag(in, NasIe.ADDITIONAL_SECURITY_INFORMATION, NasValues.RETRANSMIT_INITIAL_MESSAGE))
                .setEap(octets(in, NasIe.EAP_MESSAGE))
                .setAbba(octets(in, NasIe.ABBA));
    }

    private Nas.SecurityModeComplete.Builder securityModeComplete(NasMessage in) {
        Nas.SecurityModeComplete.Builder complete = Nas.SecurityModeComplete.newBuilder();
        NasMessage initial =
                NasMessage.salvage(octets(in, NasIe.NAS_MESSAGE_CONTAINER).toByteArray());
        // Only these two can be inside, which also keeps containers from nesting.
        if (initial != null
                && (initial.type() == NasType.REGISTRATION_REQUEST || initial.type() == NasType.SERVICE_REQUEST)) {
            complete.setInitialMessage(requireNonNull(read(initial)));
        }
        return complete;
    }

    private Optional<Ies.Guti> guti(NasMessage in) {
        MobileIdentity identity = identity(in);
        if (identity instanceof MobileIdentity.STmsi shortened) {
            return Optional.of(NasIes.guti(plmn, OWN_REGION, shortened.bits()));
        }
        return identity instanceof MobileIdentity.Guti guti
                ? Optional.of(NasIes.guti(guti.plmn(), guti.amfRegion(), guti.sTmsi()))
                : Optional.empty();
    }

    private static MobileIdentity identity(NasMessage in) {
        return MobileIdentity.decode(octets(in, NasIe.MOBILE_IDENTITY).toByteArray());
    }

    private static OptionalInt status(NasMessage in) {
        byte[] status = in.find(NasIe.PDU_SESSION_STATUS);
        return status == null || status.length < 2
                ? OptionalInt.empty()
                : OptionalInt.of((status[0] & 0xfe) | ((status[1] & 0xff) << 8));
    }

    private static boolean hasFlag(NasMessage in, NasIe ie, int flag) {
        return in.number(ie) >= 0 && (in.number(ie) & flag) != 0;
    }

    /** Empty if the IE is absent. */
    static ByteString octets(NasMessage in, NasIe ie) {
        byte[] value = in.find(ie);
        return value == null ? ByteString.EMPTY : UnsafeByteOperations.unsafeWrap(value);
    }
}
