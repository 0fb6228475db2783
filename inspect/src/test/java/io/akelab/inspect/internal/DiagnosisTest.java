package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.assertAllPassed;
import static io.akelab.inspect.internal.Inspections.causes;
import static io.akelab.inspect.internal.Inspections.findings;
import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.only;
import static io.akelab.inspect.internal.Inspections.tour;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.nas.NasValues;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisTest {
    private static final String OTHER_NAME = new Plmn("208", "93").servingNetworkName();

    private final ScriptedNetwork network = new ScriptedNetwork(2);
    private final ScriptedUe ue = network.ue(1);
    private final Key k = ue.credential.k();

    @Test
    void opGivenAsOpcIsTheInputsFaultWhenTheUeAgreesWithTheNetwork() {
        ue.register(1);

        Finding finding = assertFails(given(Credential.ofOpc(k, ScriptedUe.OP)), Cause.OP_AS_OPC, Side.INPUT);

        assertThat(finding.frame()).isEqualTo(7);
        assertThat(finding.fix()).contains("--op,");
    }

    @Test
    void opcGivenAsOpIsFoundToo() {
        ue.register(1);
        assertFails(given(Credential.ofOp(k, ue.credential.opc())), Cause.OPC_AS_OP, Side.INPUT);
    }

    @Test
    void itIsTheNetworksFaultWhenTheUeRefusesTheChallengeToo() {
        Credential ofUe = ue.credential;
        ue.credential = ofUe.mistaken();
        ue.request(1).challenge().refuse(NasValues.MAC_FAILURE).reject();

        assertFails(given(ofUe), Cause.OP_AS_OPC, Side.NETWORK);
        assertFails(given(Credential.ofOp(k, ScriptedUe.OP)), Cause.OP_AS_OPC, Side.NETWORK);
        assertFails(given(ue.credential), Cause.UE_REFUSED, Side.UE);
    }

    @Test
    void kAndOpcInEachOthersPlaceAreFound() {
        ue.register(1);
        assertFails(given(ue.credential.exchanged()), Cause.K_AND_OPC_EXCHANGED, Side.INPUT);
    }

    @Test
    void aWrongKeyFitsNoCauseAndConfirmsNothing() {
        ue.register(1);

        assertThat(assertFails(given(ScriptedUe.credential(2)), Cause.UNEXPLAINED, Side.INPUT)
                        .text())
                .contains("none of the usual causes");
        assertThat(inspect(network, given(ScriptedUe.credential(2))).checks(Verdict.PASSED))
                .isZero();
    }

    @Test
    void theServingNetworkNameThatTheUeUsedIsFound() {
        ue.ueNetworkName = OTHER_NAME;
        ue.request(1).challenge().respond().reject();

        assertThat(assertFails(keysOf(1), Cause.SERVING_NETWORK_NAME, Side.UE).text())
                .contains(OTHER_NAME);
    }

    @Test
    void aNetworkThatGoesOnUnderAnotherNameIsAtFault() {
        ue.coreNetworkName = "5G:mnc01.mcc001.3gppnetwork.org";
        ue.register(1);

        assertThat(assertFails(keysOf(1), Cause.SERVING_NETWORK_NAME, Side.NETWORK)
                        .text())
                .contains("mnc01.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOddNameOnWhichBothAgreeIsAWarning(boolean eap) {
        ue.eap = eap;
        ue.ueNetworkName = OTHER_NAME;
        ue.coreNetworkName = OTHER_NAME;
        ue.register(1);

        Report report = inspect(network, keysOf(1));

        assertAllPassed(report);
        assertThat(causes(report, Severity.WARNING)).containsExactly(Cause.SERVING_NETWORK_NAME);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWrongSupiIsNamedAndANearOneCorrected(boolean eap) {
        ue.eap = eap;
        ue.register(1);

        assertThat(assertFails(
                                new Keyring().everyone(ue.credential).name(ScriptedUe.supi(42)),
                                Cause.WRONG_SUPI,
                                Side.INPUT)
                        .fix())
                .contains(ue.supi.toString());
        assertFails(new Keyring().everyone(ue.credential).name(ScriptedUe.supi(7654321)), Cause.WRONG_SUPI, Side.INPUT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"001010000000002", "imsi-001010000000001"})
    void aNetworkThatDerivesFromAnotherSupiIsAtFault(String used) {
        ue.keySupi = used;
        ue.register(1);
        assertFails(keysOf(1).homeKey(ScriptedNetwork.HOME_KEY), Cause.WRONG_SUPI, Side.NETWORK);
    }

    @Test
    void aStaleSqnFromWhichTheNetworkDoesNotRecoverIsAFailure() {
        ue.request(1).challenge().resynchronise(0x5000).reject();
        assertThat(assertFails(keysOf(1), Cause.STALE_SQN, Side.NETWORK).text())
                .contains("000000000040", "000000005000");
    }

    @Test
    void aClearSeparationBitIsFoundEvenWithNoKeys() {
        ue.amfField = 0;
        ue.request(1).challenge().refuse(NasValues.NON_5G_AUTHENTICATION);

        assertFails(keysOf(1), Cause.SEPARATION_BIT, Side.NETWORK);
        assertFails(new Keyring(), Cause.SEPARATION_BIT, Side.NETWORK);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1, 256})
    void aWrongCountInAMacIsTheSendersFault(int error) {
        ue.register(1).macCountError = error;
        ue.session().renewGuti();
        assertThat(assertFails(keysOf(1), Cause.WRONG_NAS_COUNT, Side.UE).text())
                .contains("COUNT " + (2 + error));
    }

    @Test
    void aWrongCountInKGnbIsTheNetworksFault() {
        ue.kGnbCountError = 1;
        ue.register(1);

        assertFails(keysOf(1), Cause.WRONG_NAS_COUNT, Side.NETWORK);
        assertThat(only(inspect(network, keysOf(1))).keys.get(0).expected())
                .isEqualTo(Kdf5g.kGnb(DerivationLog.NONE, ue.kAmf, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void anNhChainThatIsOffByOneIsNamedOnce(int error) {
        ue.register(1).nccError = error;
        ue.pathSwitch(2).handover(1).pathSwitch(2);
        assertThat(assertFails(keysOf(1), Cause.NH_OFF_BY_ONE, Side.NETWORK).times())
                .isEqualTo(3);
    }

    @Test
    void aChainThatRestartsWithoutANewKGnbIsNamed() {
        ue.register(1).pathSwitch(2).challenge().respond().securityMode();
        ue.step = 1;
        ue.nh = Kdf5g.nh(DerivationLog.NONE, ue.kAmf, Kdf5g.kGnb(DerivationLog.NONE, ue.kAmf, 0));
        ue.pathSwitch(1);
        assertFails(keysOf(1), Cause.NH_CHAIN, Side.NETWORK);
    }

    @Test
    void aHomeKeyThatOpensNothingIsAWarning() {
        ue.register(1);
        assertThat(causes(inspect(network, keysOf(1).homeKey(Key.fromHex("b2".repeat(32)))), Severity.WARNING))
                .containsExactly(Cause.WRONG_HOME_KEY);
    }

    @Test
    void oneWrongBitInAnyMacOrKeyFailsAtItsFrame() {
        List<Pdu> sent = tour().sent;
        int tried = 0;
        for (int i = 0; i < sent.size(); i++) {
            for (byte[] secret : macsAndKeys(sent.get(i).message())) {
                byte[] octets = sent.get(i).octets().clone();
                octets[HexFormat.of().formatHex(octets).indexOf(HexFormat.of().formatHex(secret)) / 2 + 3] ^= 4;
                List<Pdu> altered = new ArrayList<>(sent);
                altered.set(i, new Pdu(sent.get(i).gnb(), sent.get(i).uplink(), octets));

                Report report = inspect(CaptureFiles.pcap(altered), keysOf(1));

                assertThat(report.checks(Verdict.FAILED)).as("frame %d", i + 1).isOne();
                assertThat(findings(report, Severity.FAILURE))
                        .extracting(each -> each.frame() + " " + each.cause())
                        .containsExactly((i + 1) + " UNEXPLAINED");
                tried++;
            }
        }
        assertThat(tried).isEqualTo(26);
    }

    private static List<byte[]> macsAndKeys(NgapMessage message) {
        Struct hop = message.find(Ies.SECURITY_CONTEXT);
        Key key = hop == null ? message.find(Ies.SECURITY_KEY) : hop.get(UeTypes.SECURITY_KEY);
        return Stream.of(
                        message.nasPdus().stream().filter(pdu -> pdu[1] != 0),
                        Stream.ofNullable(key).map(Key::bytes),
                        Stream.ofNullable(message.find(Ies.NASC)))
                .flatMap(Function.identity())
                .toList();
    }

    private Keyring given(Credential credential) {
        return new Keyring().everyone(credential).name(ue.supi);
    }

    private Finding assertFails(Keyring keyring, Cause cause, Side side) {
        Report report = inspect(network, keyring);
        List<Finding> failures = findings(report, Severity.FAILURE);
        assertThat(failures)
                .extracting(each -> each.cause() + " " + each.side())
                .containsExactly(cause + " " + side);
        assertThat(report.ok()).isFalse();
        return failures.get(0);
    }
}
