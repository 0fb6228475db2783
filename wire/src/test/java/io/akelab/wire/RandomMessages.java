package io.akelab.wire;

import io.akelab.crypto.Plmn;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.ngap.Criticality;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.IeList;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.ProtocolIe;
import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Containing;
import io.akelab.wire.per.RandomValues;
import io.akelab.wire.per.Type;
import java.util.Random;
import java.util.stream.Stream;

/** Makes NGAP messages with random IEs, whose containers hold what a dissector expects there. */
final class RandomMessages {
    private static final Plmn PLMN = new Plmn("001", "01");

    private final Random random;
    private final RandomValues values;

    RandomMessages(long seed) {
        random = new Random(seed);
        values = new RandomValues(random, this::special);
    }

    NgapMessage of(NgapType type) {
        NgapMessage.Builder builder = type.builder();
        type.rules().stream()
                .filter(rule -> rule.mandatory() || random.nextBoolean())
                .forEach(rule -> put(builder, rule.ie()));
        return builder.build();
    }

    private <T> void put(NgapMessage.Builder builder, Ie<T> ie) {
        builder.put(ie, values.of(ie.type()));
    }

    private IeList transfer(Ie<?>... ies) {
        return IeList.of(Stream.of(ies).map(this::ie).toList());
    }

    private <T> ProtocolIe ie(Ie<T> ie) {
        return ie.of(Criticality.REJECT, values.of(ie.type()));
    }

    private Object special(Type<?> type) {
        return switch (type.name()) {
            case "PLMNIdentity" -> NgapValues.plmn(PLMN);
            case "name" -> "node-" + random.nextInt(1000);
            case "HandoverType" -> "intra5gs";
            case "TransportLayerAddress" -> Bits.of(new byte[random.nextBoolean() ? 4 : 16]);
            case "NAS-PDU" -> NasType.REGISTRATION_COMPLETE.builder().build().encode();
            case "NASC" -> new byte[7];
            case "NASSecurityParametersFromNGRAN" -> new byte[1];
            case "RRCContainer" -> new byte[0];
            // An RRC UERadioAccessCapabilityInformation with no capabilities.
            case "UERadioCapability" -> new byte[] {0, 0x08, 0};
            case "LastVisitedCellInformation" ->
                HandoverTypes.VISITED_NGRAN_CELL.is(values.of(HandoverTypes.VISITED_NGRAN_CELL));
            case "SourceToTarget-TransparentContainer" ->
                HandoverTypes.SOURCE_TO_TARGET.encode(values.of(HandoverTypes.SOURCE_TO_TARGET));
            case "TargetToSource-TransparentContainer" ->
                HandoverTypes.TARGET_TO_SOURCE.encode(values.of(HandoverTypes.TARGET_TO_SOURCE));
            case "PDUSessionResourceSetupRequestTransfer" ->
                type instanceof Containing<?>
                        ? null
                        : transfer(
                                Ies.SESSION_AMBR,
                                Ies.UL_TUNNEL,
                                Ies.DATA_FORWARDING_NOT_POSSIBLE,
                                Ies.PDU_SESSION_TYPE,
                                Ies.SECURITY_INDICATION,
                                Ies.FLOWS_TO_SET_UP);
            case "PDUSessionResourceModifyRequestTransfer" ->
                type instanceof Containing<?>
                        ? null
                        : transfer(Ies.SESSION_AMBR, Ies.FLOWS_TO_MODIFY, Ies.FLOWS_TO_RELEASE);
            default -> null;
        };
    }
}
