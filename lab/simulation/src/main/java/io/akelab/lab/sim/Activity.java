package io.akelab.lab.sim;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What a user can ask of a UE, how often a schedule asks it, and the messages worth disturbing when it does. */
enum Activity {
    REGISTER(
            5,
            "RRCSetupRequest RRCSetup RRCSetupComplete InitialUEMessage RegistrationRequest IdentityRequest"
                    + " IdentityResponse AuthenticateRequest AuthenticateResponse GetVectorRequest GetVectorResponse"
                    + " AuthenticationRequest AuthenticationResponse ConfirmRequest ConfirmResponse SecurityModeCommand"
                    + " SecurityModeComplete InitialContextSetupRequest InitialContextSetupResponse RegistrationAccept"
                    + " RegistrationComplete TransferUeContextRequest TransferUeContextResponse"
                    + " UpdateRegistrationRequest AuthenticationInformationResponse SendAuthenticationInfoResponse"),
    XN_HANDOVER(
            14,
            "HandoverRequest HandoverRequestAcknowledge RRCReconfiguration RRCReconfigurationComplete SNStatusTransfer"
                    + " PathSwitchRequest PathSwitchRequestAcknowledge UEContextRelease SetSessionsRequest EndMarker"
                    + " TargetSecretRequest TargetSecretResponse"),
    N2_HANDOVER(
            12,
            "HandoverRequired HandoverRequest HandoverRequestAcknowledge HandoverCommand RRCReconfiguration"
                    + " RRCReconfigurationComplete UplinkRANStatusTransfer DownlinkRANStatusTransfer HandoverNotify"
                    + " UEContextReleaseCommand UEContextReleaseComplete CreateUeContextRequest CreateUeContextResponse"
                    + " NotifyHandoverRequest RegistrationRequest RegistrationAccept"),
    /** In a lab with no other system it is one more handover through the core. */
    SYSTEM_CHANGE(
            10,
            "HandoverRequired HandoverRequest HandoverRequestAcknowledge HandoverCommand RRCReconfiguration"
                    + " RRCReconfigurationComplete UplinkRANStatusTransfer HandoverNotify UEContextReleaseCommand"
                    + " ForwardRelocationRequest ForwardRelocationResponse NotifyRelocationRequest RegistrationRequest"
                    + " RegistrationAccept RegistrationComplete"),
    /** By a route of a variant. In a lab with none it is one more handover by the topology. */
    VARIANT_HANDOVER(
            6,
            "SEAITicket SEAICommand SEAIRequest SEAIResponse SEAIConfirm PathSwitchRequest PathSwitchRequestAcknowledge UEContextReleaseCommand"),
    INTRA_HANDOVER(2, "RRCReconfiguration RRCReconfigurationComplete"),
    /** Enough handovers in a row for the NCC to wrap. */
    TOUR(1, "PathSwitchRequestAcknowledge HandoverNotify"),
    /** Enough cancelled preparations in a row for the UE to lose count of the NH chain. */
    DITHER(1, "HandoverCancel HandoverCancelAcknowledge"),
    SPEND_NH(1, "HandoverRequest"),
    RELEASE(4, "UEContextReleaseRequest UEContextReleaseCommand UEContextReleaseComplete RRCRelease"),
    SERVICE_REQUEST(
            2,
            "RRCSetupRequest RRCSetup ServiceRequest ServiceAccept InitialContextSetupRequest SecurityModeCommand"
                    + " SecurityModeComplete InitialContextSetupResponse RRCReconfiguration SetSessionsRequest"),
    PAGE(1, "Paging ServiceRequest"),
    REAUTHENTICATE(
            4,
            "AuthenticationRequest AuthenticationResponse AuthenticationFailure ConfirmResponse SecurityModeCommand"
                    + " SecurityModeComplete UEContextModificationRequest UEContextModificationResponse"
                    + " RRCReconfiguration RRCReconfigurationComplete"),
    REALLOCATE_GUTI(
            2, "ConfigurationUpdateCommand ConfigurationUpdateComplete DLInformationTransfer UplinkNASTransport"),
    DEREGISTER(2, "DeregistrationRequest DeregistrationAccept UEContextReleaseCommand SetSessionsRequest"),
    OPEN_SESSION(
            6,
            "PDUSessionEstablishmentRequest PDUSessionEstablishmentAccept SetSessionsRequest SetSessionsResponse"
                    + " PDUSessionResourceRequest PDUSessionResourceResponse RRCReconfiguration"
                    + " RRCReconfigurationComplete"),
    CLOSE_SESSION(
            2,
            "PDUSessionReleaseRequest PDUSessionReleaseCommand SetSessionsRequest SetSessionsResponse"
                    + " PDUSessionResourceResponse RRCReconfiguration"),
    SEND_DATA(4, "Data ForwardedData EndMarker NotifyDownlinkDataRequest");

    /** The messages that follow a failure. */
    static final List<String> RECOVERY = List.of(
            "RRCReestablishmentRequest",
            "RRCReestablishment",
            "RRCReestablishmentComplete",
            "RetrieveUEContextRequest",
            "RetrieveUEContextResponse",
            "HandoverCancel",
            "HandoverPreparationFailure",
            "HandoverFailure",
            "PathSwitchRequestFailure",
            "UEContextReleaseRequest",
            "UEContextReleaseCommand",
            "RRCRelease",
            "ErrorIndication",
            "NASNonDeliveryIndication",
            "UEContextModificationFailure",
            "ServiceRequest");

    /** Each activity as many times as its weight. */
    static final List<Activity> WEIGHTED = Arrays.stream(values())
            .flatMap(activity -> Collections.nCopies(activity.weight, activity).stream())
            .toList();

    private final int weight;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> messages;

    Activity(int weight, String messages) {
        this.weight = weight;
        this.messages = List.of(messages.split(" ", -1));
    }
}
