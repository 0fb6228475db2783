package io.akelab.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class EapAkaPrimeTest {
    /** RFC 5448 Appendix C, case 1. K_AUSF is the first half of its EMSK. */
    @Test
    void theKeysAreThoseOfTheRfc() {
        EapAkaPrime keys = EapAkaPrime.derive(
                Key.fromHex("5349fbe098649f948f5d2e973a81c00f"),
                Key.fromHex("9744871ad32bf9bbd1dd5ce54e3e2e5a"),
                "WLAN",
                HexFormat.of().parseHex("bb52e91c747a"),
                "0555444333222111");

        assertThat(keys.kAut().hex()).isEqualTo("0842ea722ff6835bfa2032499fc3ec23c2f0e388b4f07543ffc677f1696d71ea");
        assertThat(keys.kAusf().hex()).isEqualTo("f861703cd775590e16c7679ea3874ada866311de290764d760cf76df647ea01c");
    }
}
