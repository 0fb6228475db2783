package io.akelab.nas.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Supi;
import io.akelab.crypto.Usim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class EapTest {
    private static final HexFormat HEX = HexFormat.of();

    // RFC 9048 Appendix D, case 1.
    private static final ByteString RAND = ByteString.fromHex("81e92b6c0ee0e12ebceba8d92a99dfa5");
    private static final ByteString AUTN = ByteString.fromHex("bb52e91c747ac3ab2a5c23d15ee351d5");
    private static final ByteString RES = ByteString.fromHex("28d7b0f2a2ec3de5");
    private static final Key PRIMES = EapAkaPrime.ckIkPrime(
            DerivationLog.NONE,
            Key.fromHex("5349fbe098649f948f5d2e973a81c00f"),
            Key.fromHex("9744871ad32bf9bbd1dd5ce54e3e2e5a"),
            "WLAN",
            AUTN.substring(0, 6).toByteArray());
    private static final EapAkaPrime KEYS = EapAkaPrime.derive(DerivationLog.NONE, PRIMES, "0555444333222111");

    private final EapServer server = new EapServer(7, KEYS);
    private final EapChallenge challenge = requireNonNull(EapChallenge.read(server.challenge(RAND, AUTN, "WLAN")));

    @Test
    void theKeysOfBothStepsAreTheRfcs() {
        assertThat(PRIMES.hex()).isEqualTo("0093962d0dd84aa5684b045c9edffa04" + "ccfc230ca74fcc96c0a5d61164f5a76c");
        assertThat(KEYS.kAut().hex()).isEqualTo("0842ea722ff6835bfa2032499fc3ec23c2f0e388b4f07543ffc677f1696d71ea");
    }

    @Test
    void theServerAcceptsOnlyItsOwnResUnderItsOwnKey() {
        EapAkaPrime other = EapAkaPrime.derive(DerivationLog.NONE, PRIMES, "0555444333222112");
        ByteString right = challenge.response(RES.toByteArray(), KEYS);

        assertThat(server.judge(right, RES)).isEqualTo(new EapServer.Accepted());
        assertThat(server.judge(challenge.response(new byte[8], KEYS), RES))
                .isEqualTo(new EapServer.Refused("the response's AT_RES is wrong"));
        assertThat(server.judge(challenge.response(RES.toByteArray(), other), RES))
                .isEqualTo(new EapServer.Refused("the response's AT_MAC is wrong"));
        assertThat(new EapServer(8, KEYS).judge(right, RES)).isInstanceOf(EapServer.Refused.class);
        assertThat(server.judge(challenge.reject(), RES)).isInstanceOf(EapServer.Refused.class);
        for (int length = 0; length < right.size(); length++) {
            assertThat(server.judge(right.substring(0, length), RES)).isInstanceOf(EapServer.Refused.class);
        }
    }

    @Test
    void theAutsReachesTheServer() {
        ByteString auts = ByteString.fromHex("000102030405060708090a0b0c0d");

        assertThat(server.judge(challenge.synchronisationFailure(auts.toByteArray()), RES))
                .isEqualTo(new EapServer.OutOfSync(auts));
    }

    @Test
    void thePeerChecksTheNetworksName() {
        assertThat(challenge.isFor("WLAN")).isTrue();
        assertThat(challenge.isFor("HRPD")).isFalse();
    }

    /** The capture has free5GC's challenge and UERANSIM's response. */
    @Test
    void thePeerAnswersFree5gcAndTheServerAcceptsUeransim() throws IOException {
        Path capture =
                Path.of(System.getProperty("akelab.root", ".."), "../shared/captures/free5gc-eap-aka-prime.pcap");
        assumeTrue(Files.exists(capture), "the public captures are not there");
        String file = HEX.formatHex(Files.readAllBytes(capture));
        EapChallenge theirs = requireNonNull(EapChallenge.read(packet(file, "01")));
        String network = "5G:mnc093.mcc208.3gppnetwork.org";
        Usim usim = new Usim(
                Key.fromHex("8baf473f2f8fd09487cccbd7097c6862"), Key.fromHex("b9912fce303952b8e4af328992d3d497"), 0);

        Usim.Accepted accepted = (Usim.Accepted)
                usim.authenticate(theirs.rand().toByteArray(), theirs.autn().toByteArray());
        EapAkaPrime keys =
                EapAkaPrime.derive(accepted.ck(), accepted.ik(), network, accepted.sqnXorAk(), "208930000000001");

        assertThat(theirs.isFor(network) && theirs.verifies(keys)).isTrue();
        ByteString response = packet(file, "02");
        assertThat(new EapServer(response.byteAt(1) & 0xff, keys).judge(response, ByteString.copyFrom(accepted.res())))
                .isEqualTo(new EapServer.Accepted());
        assertThat(Kdf5g.kAmf(
                                DerivationLog.NONE,
                                Kdf5g.kSeaf(DerivationLog.NONE, keys.kAusf(), network),
                                new Supi("208930000000001"),
                                new byte[2])
                        .hex())
                .isEqualTo("2e6227e79322b9aa6d82c4aa9ceb617cb428fe9719a6f213c79679b3cddea4e6");
    }

    /** The first EAP message IE that holds an AKA' challenge, or the answer to one. */
    private static ByteString packet(String file, String code) {
        Matcher found = Pattern.compile("78(00..)(" + code + "..(?:\\1)3201)").matcher(file);
        assertThat(found.find()).isTrue();
        return ByteString.fromHex(
                file.substring(found.start(2), found.start(2) + 2 * Integer.parseInt(found.group(1), 16)));
    }
}
