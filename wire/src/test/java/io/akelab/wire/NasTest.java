package io.akelab.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Suci;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.ngap.NgapValues;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class NasTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Plmn PLMN = new Plmn("001", "01");

    @Test
    void halfOctetsPairUpWithTheFirstInTheLowBits() {
        Suci suci = Suci.parse("suci-0-001-01-0-0-0-0000000001");
        NasMessage request = NasType.REGISTRATION_REQUEST
                .builder()
                .put(NasIe.UE_SECURITY_CAPABILITY, HEX.parseHex("f0f0"))
                .put(NasIe.MOBILE_IDENTITY, new MobileIdentity.Concealed(suci).encode())
                .put(NasIe.NG_KSI, 7)
                .put(NasIe.REGISTRATION_TYPE, 9)
                .build();

        assertThat(HEX.formatHex(request.encode()))
                .isEqualTo("7e004179" + "000d0100f110f0ff00000000000010" + "2e02f0f0");
        NasMessage again = NasMessage.decode(request.encode());
        assertThat(again.number(NasIe.NG_KSI)).isEqualTo(7);
        assertThat(MobileIdentity.decode(again.get(NasIe.MOBILE_IDENTITY)))
                .isEqualTo(new MobileIdentity.Concealed(suci));
    }

    @Test
    void unknownIesOfEachFormatAreSkippedAndKept() {
        byte[] octets = HEX.parseHex("7e0057" + "c5" + "3302aabb" + "7f0001cc" + "2d021122");

        assertThat(NasMessage.decode(octets).get(NasIe.RES_STAR)).containsExactly(0x11, 0x22);
        assertThat(NasMessage.decode(octets).encode()).isEqualTo(octets);
    }

    @Test
    void anUnknownMessageIsKept() {
        NasMessage message = NasMessage.decode(HEX.parseHex("7e006a0102"));

        assertThat(message.title()).isEqualTo("NAS message 0x6a");
        assertThat(HEX.formatHex(message.encode())).isEqualTo("7e006a0102");
    }

    @Test
    void aMalformedOptionalIeIsRefusedUnlessTheMessageIsSalvaged() {
        byte[] octets = HEX.parseHex("7e005915" + "300e01");

        assertThatThrownBy(() -> NasMessage.decode(octets))
                .isInstanceOf(WireException.class)
                .hasMessageContaining("Authentication Failure");
        assertThat(NasMessage.salvage(octets).number(NasIe.CAUSE)).isEqualTo(21);
        assertThat(NasMessage.salvage(HEX.parseHex("7e0059"))).isNull();
    }

    @Test
    void temporaryIdentitiesShareTheirLast48Bits() {
        long bits = 0x0040_c000_0001L;

        assertThat(HEX.formatHex(new MobileIdentity.Guti(PLMN, 2, bits).encode()))
                .isEqualTo("f200f110020040c0000001");
        assertThat(MobileIdentity.decode(HEX.parseHex("f200f110020040c0000001")))
                .isEqualTo(new MobileIdentity.Guti(PLMN, 2, bits));
        assertThat(MobileIdentity.decode(HEX.parseHex("f40040c0000001"))).isEqualTo(new MobileIdentity.STmsi(bits));
        assertThat(NgapValues.sTmsi(NgapValues.sTmsi(bits))).isEqualTo(bits);
    }

    @Test
    void aSignedEapMessageVerifiesOnlyUnchangedAndUnderItsKeys() {
        EapAkaPrime keys = new EapAkaPrime(Key.fromHex("11".repeat(32)), Key.fromHex("22".repeat(32)));
        byte[] octets = AkaPrimeMessage.of(EapPacket.RESPONSE, 7, AkaPrimeMessage.CHALLENGE)
                .with(AkaAttribute.RES, new byte[5])
                .signed(keys)
                .encode();
        AkaPrimeMessage message = AkaPrimeMessage.from(EapPacket.decode(octets));

        assertThat(HEX.formatHex(octets)).startsWith("02070028" + "32010000" + "030300280000000000000000" + "0b050000");
        assertThat(message.find(AkaAttribute.RES)).hasSize(5);
        assertThat(message.verifies(keys)).isTrue();
        assertThat(message.verifies(new EapAkaPrime(keys.kAusf(), keys.kAusf())))
                .isFalse();
        octets[1]++;
        assertThat(AkaPrimeMessage.from(EapPacket.decode(octets)).verifies(keys))
                .isFalse();
    }
}
