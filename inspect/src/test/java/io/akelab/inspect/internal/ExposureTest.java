package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.crypto.Key;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.exposure.UeAudit;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Report;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExposureTest {
    private final ScriptedNetwork network = new ScriptedNetwork(4);

    /** The UE's cells are 1, then 2 and 3 over Xn, then 4 over N2, then 2 over Xn. A handover to 1 is cancelled. */
    ExposureTest() {
        network.ue(1)
                .register(1)
                .pathSwitch(2)
                .pathSwitch(3)
                .require(1)
                .finishHandover(1, false, true)
                .handover(4)
                .pathSwitch(2);
    }

    @ParameterizedTest
    @CsvSource({
        "gnb1,,exposed exposed unknown safe safe",
        "site-1,,exposed exposed unknown safe safe",
        "gnb3,,safe safe exposed safe safe",
        "192.0.2.14,,safe safe safe exposed exposed",
        "amf1,,exposed exposed exposed exposed exposed",
        "ausf,,unknown unknown unknown unknown unknown",
        ",n2,exposed exposed exposed exposed exposed",
        ",xn,safe exposed exposed safe exposed",
        ",gnb2-amf1,safe safe unknown safe safe",
        ",gnb3-gnb2,safe safe exposed safe safe",
        "gnb1,amf1-gnb2,exposed exposed exposed safe safe",
        "gnb4,n12,unknown unknown unknown exposed exposed"
    })
    void eachCompromiseExposesWhatN2Shows(String node, String link, String verdicts) {
        assertThat(verdicts(inspect(network, keysOf(1)), node, link)).isEqualTo(verdicts);
    }

    @Test
    void aKeyThatCouldNotBeRecomputedIsNeverSafe() {
        assertThat(verdicts(inspect(network, new Keyring()), "gnb1", null))
                .isEqualTo("exposed exposed unknown unknown unknown");
    }

    @Test
    void anNhThatIsSentTwiceIsExposedByItsFirstReceiver() {
        ScriptedNetwork careless = new ScriptedNetwork(3);
        ScriptedUe ue = careless.ue(1).register(1);
        Key before = ue.nh;
        ue.require(2).finishHandover(2, false, true).nh = before;
        ue.step--;
        ue.handover(3);

        assertThat(verdicts(inspect(careless, keysOf(1)), "gnb2", null)).isEqualTo("safe exposed");
    }

    @Test
    void aNameThatTheCaptureLacksIsRefused() {
        Report report = inspect(network, keysOf(1));

        assertThatThrownBy(() -> verdicts(report, "gnb9", null)).hasMessageContaining("gnb1, gnb2, gnb3, gnb4, amf1");
        assertThatThrownBy(() -> verdicts(report, null, "gnb1-gnb1")).hasMessageContaining("--links");
    }

    private static String verdicts(Report report, String node, String link) {
        Compromises given = new Compromises(
                report,
                Stream.ofNullable(node).toList(),
                Stream.ofNullable(link).toList());
        return new UeAudit(only(report), given)
                .chain().stream().map(key -> JsonReport.name(key.exposure())).collect(Collectors.joining(" "));
    }
}
