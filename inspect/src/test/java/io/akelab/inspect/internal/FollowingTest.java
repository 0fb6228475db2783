package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.assertAllPassed;
import static io.akelab.inspect.internal.Inspections.causes;
import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.json;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.only;
import static io.akelab.inspect.internal.Inspections.tour;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.crypto.Key;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.SuciScheme;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Cost;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.NasKeys;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.ngap.NgapType;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowingTest {
    @Test
    void everyKeyOfEveryProcedureIsConfirmed() {
        Report report = inspect(tour(), keysOf(1));

        assertAllPassed(report);
        UeReport ue = only(report);
        assertThat(ue.supi).isEqualTo(ScriptedUe.supi(1));
        assertThat(ue.keys)
                .extracting(key -> (key.isNh() ? "nh" : "k_gnb") + key.ncc)
                .containsExactly("k_gnb0", "nh2", "nh3", "nh4", "k_gnb0", "nh2", "k_gnb0", "nh0", "nh2");
        assertThat(ue.authentications)
                .extracting(Authentication::verdict)
                .containsExactly(Verdict.PASSED, Verdict.PASSED);
        assertThat(ue.findings).isEmpty();
        assertThat(ue.ladder).extracting(LadderRow::message).contains("Paging");
    }

    @ParameterizedTest
    @CsvSource({"NEA0,NIA1,false", "NEA1,NIA3,true", "NEA2,NIA2,true", "NEA3,NIA1,false"})
    void bothMethodsWorkUnderEachAlgorithmAndResynchronise(Nea nea, Nia nia, boolean eap) {
        ScriptedNetwork network = new ScriptedNetwork(1);
        ScriptedUe ue = network.ue(1);
        ue.nea = nea;
        ue.nia = nia;
        ue.eap = eap;
        ue.request(1)
                .challenge()
                .resynchronise(0x7000)
                .challenge()
                .respond()
                .securityMode()
                .accept()
                .session();

        Report report = inspect(network, keysOf(1));

        assertAllPassed(report);
        assertThat(only(report).authentications.get(0).sqnMs).isEqualTo(0x7000);
        assertThat(only(report).authentications.get(1).keys.kAmf()).isEqualTo(ue.kAmf);
        assertThat(causes(report, Severity.WARNING)).containsExactly(Cause.STALE_SQN);
    }

    @Test
    void theNccAndTheNasSequenceNumberWrap() {
        ScriptedNetwork network = new ScriptedNetwork(2);
        ScriptedUe ue = network.ue(1).register(1);
        for (int i = 0; i < 300; i++) {
            ue.renewGuti().pathSwitch(1 + (i + 1) % 2);
        }
        ue.release().serviceRequest(1);

        Report report = inspect(network, keysOf(1));

        assertAllPassed(report);
        assertThat(only(report).keys.get(301).ulNasCount).isEqualTo(302);
    }

    @Test
    void handoversWithEqualContainersAreToldApartByTheirKeys() {
        ScriptedNetwork network = new ScriptedNetwork(2);
        ScriptedUe first = network.ue(1).register(1);
        ScriptedUe second = network.ue(2).register(1);
        first.require(2);
        second.require(2).finishHandover(2, false, false).session();
        first.finishHandover(2, false, false).session();

        Report report = inspect(network, keysOf(1, 2));

        assertAllPassed(report);
        assertThat(report.ues()).hasSize(2).allSatisfy(ue -> assertThat(ue.keys).hasSize(2));
    }

    @Test
    void oneKeyServesEverySupiThatTheHomeKeyOrTheFileGives() {
        ScriptedNetwork network = new ScriptedNetwork(1);
        Credential shared = ScriptedUe.credential(1);
        Keyring listed = new Keyring();
        for (int number : new int[] {3, 1, 2, 3}) {
            ScriptedUe ue = network.ue(number);
            ue.credential = shared;
            ue.register(1).release();
            listed.subscriber(ue.supi, shared);
        }

        for (Keyring keyring : List.of(listed, new Keyring().everyone(shared).homeKey(ScriptedNetwork.HOME_KEY))) {
            Report report = inspect(network, keyring);
            assertAllPassed(report);
            assertThat(report.ues())
                    .extracting(ue -> ue.supi)
                    .containsExactly(ScriptedUe.supi(3), ScriptedUe.supi(1), ScriptedUe.supi(2));
        }
    }

    @Test
    void withNoSupiOnlyTheAuthenticationIsChecked() {
        Report report = inspect(tour(), new Keyring().everyone(ScriptedUe.credential(1)));

        assertThat(report.ok()).isTrue();
        assertThat(report.checks(Verdict.PASSED)).isEqualTo(2);
        assertThat(causes(report, Severity.UNCHECKED)).contains(Cause.NO_SUPI);
    }

    @Test
    void aUeWhoseKeysAreNotGivenIsUncheckedBesideOneWhoseKeysAre() {
        ScriptedNetwork network = new ScriptedNetwork(1);
        network.ue(2).register(1);
        network.ue(1).register(1);

        Report report = inspect(network, keysOf(1).assume(ScriptedUe.supi(1)));

        assertThat(report.ok()).isTrue();
        assertThat(report.ues().get(0).checks(Verdict.PASSED)).isZero();
        assertThat(report.ues().get(1).checks(Verdict.UNCHECKED)).isZero();
        assertThat(causes(report, Severity.UNCHECKED)).containsExactly(Cause.NO_KEY);
    }

    @Test
    void withNoKeysNothingPassesAndWhatIsWeakShows() {
        ScriptedNetwork network = new ScriptedNetwork(2);
        ScriptedUe ue = network.ue(1);
        ue.scheme = SuciScheme.NULL_SCHEME;
        ue.nea = Nea.NEA0;
        ue.nia = Nia.NIA0;
        ue.register(1).release().serviceRequest(1).release().serviceRequest(1);
        Key before = ue.nh;
        ue.pathSwitch(2).nh = before;
        ue.pathSwitch(1);

        Report report = inspect(network, new Keyring());

        assertThat(report.checks(Verdict.PASSED)).isZero();
        assertThat(report.complete()).isFalse();
        assertThat(only(report).keys).hasSize(5);
        assertThat(causes(report, Severity.WEAKNESS))
                .containsExactly(
                        Cause.NULL_SCHEME,
                        Cause.NULL_CIPHERING,
                        Cause.NULL_INTEGRITY,
                        Cause.GUTI_REUSED,
                        Cause.NH_REUSED);
    }

    @Test
    void aMacOfTheNullAlgorithmIsNotCountedAsVerified() {
        ScriptedNetwork network = new ScriptedNetwork(1);
        ScriptedUe ue = network.ue(1);
        ue.nia = Nia.NIA0;
        ue.register(1);

        UeReport report = only(inspect(network, keysOf(1)));

        assertThat(report.nasProtected).isEqualTo(4);
        assertThat(report.nasVerified).isZero();
        assertThat(report.keys.get(0).verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void aReplayedMessageAndAnSqnThatIsAcceptedTwiceAreWeaknesses() {
        ScriptedNetwork network = new ScriptedNetwork(1);
        ScriptedUe ue = network.ue(1).register(1);
        network.sent.add(network.sent.get(network.sent.size() - 1));
        ue.sqn -= 0x20;
        ue.rekey();

        assertThat(causes(inspect(network, keysOf(1)), Severity.WEAKNESS))
                .containsExactly(Cause.NAS_COUNT_REUSED, Cause.SQN_REUSED);
    }

    @Test
    void eachProcedureHasItsMessagesBytesAndTime() {
        ScriptedNetwork network = tour();
        Report report = inspect(network, keysOf(1));

        assertThat(only(report).procedures)
                .extracting(run -> JsonReport.name(run.kind) + " " + JsonReport.name(run.outcome) + " " + run.messages)
                .containsExactly(
                        "registration success 8",
                        "session success 3",
                        "xn_handover success 2",
                        "n2_handover failure 8",
                        "n2_handover success 7",
                        "authentication success 4",
                        "context_modification success 2",
                        "xn_handover success 2",
                        "release success 3",
                        "service_request success 3",
                        "n2_handover success 7",
                        "xn_handover success 2");
        int first = network.indexOf(NgapType.INITIAL_UE_MESSAGE, 0);
        int bytes = network.sent.subList(first, first + 8).stream()
                .mapToInt(pdu -> pdu.octets().length)
                .sum();
        assertThat(report.costs()).contains(new Cost(Procedure.Kind.REGISTRATION, 1, 0, 8, bytes, 7000));
    }

    @Test
    void theEarliestOfVeryManyUnidentifiedUesAreReportedAsOne() {
        List<Pdu> pdus = LongStream.range(0, 50_010)
                .mapToObj(id -> new Pdu(
                        1,
                        true,
                        NgapType.INITIAL_CONTEXT_SETUP_RESPONSE
                                .builder()
                                .ids(id, id)
                                .build()
                                .encode()))
                .toList();

        Report report = inspect(CaptureFiles.pcap(pdus), new Keyring());

        assertThat(report.ues().size()).isEqualTo(50_001);
        assertThat(report.ues().get(0).messages).isEqualTo(10);
        assertThat(report.notes()).singleElement().asString().contains("reported as one");
    }

    @Test
    void keysPrintOnlyWhenAskedFor() throws IOException {
        Report report = inspect(tour(), keysOf(1));
        UeReport ue = only(report);
        NasKeys nas = ue.authentications.get(0).keys;
        List<String> keys = Stream.concat(
                        ue.keys.stream().map(key -> key.onWire),
                        Stream.of(nas.kAmf(), nas.encryption(), nas.integrity()))
                .map(Key::hex)
                .toList();

        assertThat(json(report, true))
                .contains(keys)
                .doesNotContain(ScriptedUe.credential(1).k().hex());
        assertThat(json(report, false)).doesNotContain(keys);
    }
}
