package io.akelab.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.wire.ngap.Containers;
import io.akelab.wire.ngap.Criticality;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.ProtocolIe;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Struct;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NgapTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theBuilderGivesIesTheirOrderAndCriticality() {
        NgapMessage message = NgapType.DOWNLINK_NAS_TRANSPORT
                .builder()
                .put(Ies.NAS_PDU, HEX.parseHex("7e0058"))
                .ids(1, 256)
                .build();

        assertThat(HEX.formatHex(message.encode()))
                .isEqualTo("00044018" + "000003" + "000a00020001" + "00550003400100" + "00260004037e0058");
    }

    @Test
    void theBuilderRefusesWhatTheTableDoesNotAllow() {
        assertThatThrownBy(() ->
                        NgapType.DOWNLINK_NAS_TRANSPORT.builder().ids(1, 1).build())
                .hasMessage("DownlinkNASTransport needs the IE NAS-PDU");
        assertThatThrownBy(() -> NgapType.PAGING.builder().ids(1, 1)).hasMessage("Paging has no IE AMF-UE-NGAP-ID");
    }

    @Test
    void unknownProceduresIesAndExtensionsAreKept() {
        ProtocolIe unknown = new ProtocolIe(9999, Criticality.IGNORE, new byte[] {1, 2, 3});
        Struct context = UeTypes.SECURITY_CONTEXT.of(
                UeTypes.NCC.is(3L),
                UeTypes.SECURITY_KEY.is(Key.of(new byte[32])),
                Containers.IE_EXTENSIONS.is(List.of(unknown)));
        byte[] octets = NgapType.UE_CONTEXT_RESUME_RESPONSE
                .builder()
                .ids(1, 2)
                .put(Ies.SECURITY_CONTEXT, context)
                .append(unknown)
                .build()
                .encode();
        octets[1] = (byte) 200;

        NgapMessage message = NgapMessage.decode(octets);

        assertThat(message.type()).isNull();
        assertThat(message.encode()).isEqualTo(octets);
        assertThat(message.ies().all().get(3).value()).isEqualTo(unknown.value());
        assertThat(message.get(Ies.SECURITY_CONTEXT)
                        .get(Containers.IE_EXTENSIONS)
                        .get(0)
                        .id())
                .isEqualTo(9999);
    }

    @Test
    void aMalformedIeLeavesTheOthersReadable() {
        NgapMessage message = NgapMessage.decode(NgapType.ERROR_INDICATION
                .builder()
                .ids(1, 2)
                .append(new ProtocolIe(Ies.SECURITY_KEY.id(), Criticality.REJECT, new byte[3]))
                .build()
                .encode());

        assertThat(message.get(Ies.RAN_UE_NGAP_ID)).isEqualTo(2);
        assertThatThrownBy(() -> message.get(Ies.SECURITY_KEY))
                .isInstanceOf(WireException.class)
                .hasMessageContaining("SecurityKey");
    }

    @ParameterizedTest
    @CsvSource({"001,01,00f110", "310,260,132006"})
    void aPlmnHasItsDigitsInOrder(String mcc, String mnc, String hex) {
        assertThat(HEX.formatHex(NgapValues.plmn(new Plmn(mcc, mnc)))).isEqualTo(hex);
        assertThat(NgapValues.plmn(HEX.parseHex(hex))).isEqualTo(new Plmn(mcc, mnc));
    }
}
