package io.akelab.runtime.node;

import io.akelab.crypto.Rat;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What LTE and UMTS call the messages that they share with 5G. One that is not listed keeps its name. */
final class LegacyNames {
    /** In each row: 5G, LTE, UMTS. */
    private static final String TABLE = """
            RRCSetupRequest RRCConnectionRequest RRCConnectionRequest
            RRCSetup RRCConnectionSetup RRCConnectionSetup
            RRCSetupComplete RRCConnectionSetupComplete RRCConnectionSetupComplete
            RRCReject RRCConnectionReject RRCConnectionReject
            RRCRelease RRCConnectionRelease RRCConnectionRelease
            RRCReconfiguration RRCConnectionReconfiguration RadioBearerReconfiguration
            RRCReconfigurationComplete RRCConnectionReconfigurationComplete RadioBearerReconfigurationComplete
            RRCReestablishmentRequest RRCConnectionReestablishmentRequest -
            RRCReestablishment RRCConnectionReestablishment -
            RRCReestablishmentComplete RRCConnectionReestablishmentComplete -
            DLInformationTransfer - DownlinkDirectTransfer
            ULInformationTransfer - UplinkDirectTransfer
            XnSetupRequest X2SetupRequest -
            XnSetupResponse X2SetupResponse -
            NGSetupRequest S1SetupRequest Reset
            NGSetupResponse S1SetupResponse ResetAcknowledge
            UplinkNASTransport - DirectTransfer
            DownlinkNASTransport - DirectTransfer
            InitialContextSetupRequest - RANAPSecurityModeCommand
            InitialContextSetupResponse - RANAPSecurityModeComplete
            InitialContextSetupFailure - RANAPSecurityModeReject
            UEContextModificationRequest - RANAPSecurityModeCommand
            UEContextModificationResponse - RANAPSecurityModeComplete
            UEContextModificationFailure - RANAPSecurityModeReject
            HandoverRequired - RelocationRequired
            HandoverRequest - RelocationRequest
            HandoverRequestAcknowledge - RelocationRequestAcknowledge
            HandoverCommand - RelocationCommand
            HandoverNotify - RelocationComplete
            HandoverFailure - RelocationFailure
            HandoverPreparationFailure - RelocationPreparationFailure
            HandoverCancel - RelocationCancel
            HandoverCancelAcknowledge - RelocationCancelAcknowledge
            UplinkRANStatusTransfer ENBStatusTransfer ForwardSRNSContext
            DownlinkRANStatusTransfer MMEStatusTransfer ForwardSRNSContext
            UEContextReleaseRequest - IuReleaseRequest
            UEContextReleaseCommand - IuReleaseCommand
            UEContextReleaseComplete - IuReleaseComplete
            PDUSessionResourceRequest ERABSetupRequest RABAssignmentRequest
            PDUSessionResourceResponse ERABSetupResponse RABAssignmentResponse
            PDUSessionResourceNotify ERABReleaseIndication RABReleaseRequest
            RegistrationRequest AttachRequest AttachRequest
            RegistrationAccept AttachAccept AttachAccept
            RegistrationComplete AttachComplete AttachComplete
            RegistrationReject AttachReject AttachReject
            UpdateRequest TrackingAreaUpdateRequest RoutingAreaUpdateRequest
            UpdateAccept TrackingAreaUpdateAccept RoutingAreaUpdateAccept
            UpdateComplete TrackingAreaUpdateComplete RoutingAreaUpdateComplete
            DeregistrationRequest DetachRequest DetachRequest
            DeregistrationAccept DetachAccept DetachAccept
            ConfigurationUpdateCommand GUTIReallocationCommand PTMSIReallocationCommand
            ConfigurationUpdateComplete GUTIReallocationComplete PTMSIReallocationComplete
            PDUSessionEstablishmentRequest PDNConnectivityRequest ActivatePDPContextRequest
            PDUSessionEstablishmentAccept ActivateDefaultEPSBearerContextRequest ActivatePDPContextAccept
            PDUSessionReject PDNConnectivityReject ActivatePDPContextReject
            PDUSessionReleaseRequest PDNDisconnectRequest DeactivatePDPContextRequest
            PDUSessionReleaseCommand DeactivateEPSBearerContextRequest DeactivatePDPContextAccept
            """;

    /** The names of the handover command to another system, by the system that the UE leaves. */
    private static final List<String> MOBILITY_COMMANDS =
            List.of("MobilityFromNRCommand", "MobilityFromEUTRACommand", "HandoverFromUTRANCommand");

    private static final Map<String, List<String>> ROWS = TABLE.lines()
            .map(line -> List.of(line.split(" ", -1)))
            .collect(Collectors.toMap(row -> row.get(0), row -> row));

    private LegacyNames() {}

    static String of(Rat rat, String name) {
        List<String> row = rat == Rat.NR ? null : ROWS.get(name);
        return row == null || row.get(rat.ordinal()).equals("-") ? name : row.get(rat.ordinal());
    }

    static String of(Rat rat, Rrc.Message message) {
        Rrc.RRCReconfiguration command = message.getReconfiguration();
        return command.hasSync() && command.getSync().getRatValue() != rat.ordinal()
                ? MOBILITY_COMMANDS.get(rat.ordinal())
                : of(rat, MessageNames.of(message));
    }

    /** Where 5G has one registration procedure, the others have an attach and an area update. */
    static String of(Rat rat, Nas.Message message) {
        String name = MessageNames.of(message);
        Nas.RegistrationType type = message.getRegistrationRequest().getType();
        boolean update = type == Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY
                || type == Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC
                || message.getRegistrationAccept().getUpdate()
                || message.getRegistrationComplete().getUpdate();
        return of(rat, update && rat != Rat.NR ? name.replace("Registration", "Update") : name);
    }

    static Stream<String> variants(String name) {
        Stream<String> updates = Stream.of(Rat.LTE, Rat.UMTS)
                .map(rat -> of(rat, name.replace("Registration", "Update")))
                .filter(update -> !update.startsWith("Update"));
        return Stream.of(
                        Stream.of(Rat.values()).map(rat -> of(rat, name)),
                        updates,
                        name.equals("RRCReconfiguration") ? MOBILITY_COMMANDS.stream() : Stream.<String>empty())
                .flatMap(names -> names);
    }

    static Stream<String> all() {
        return Stream.concat(
                MOBILITY_COMMANDS.stream(),
                ROWS.values().stream().flatMap(row -> row.stream().skip(1)).filter(name -> !name.equals("-")));
    }
}
