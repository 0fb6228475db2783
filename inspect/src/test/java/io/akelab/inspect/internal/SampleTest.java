package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.ROOT;
import static io.akelab.inspect.internal.Inspections.assertAllPassed;
import static io.akelab.inspect.internal.Inspections.causes;
import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.wire.nas.NasValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Makes the captures under {@code examples/inspect}. With {@code -Dakelab.rewrite=true} it writes them again. */
class SampleTest {
    @Test
    void theSampleOfHandoversIsWhatWireMakes() throws IOException {
        ScriptedNetwork network = new ScriptedNetwork(2);
        network.ue(1).register(1).session().pathSwitch(2).handover(1);

        assertAllPassed(inspect(sample("handover.pcap", network), keysOf(1)));
    }

    @Test
    void theSampleOfAFailureIsWhatWireMakes() throws IOException {
        ScriptedNetwork network = new ScriptedNetwork(1);
        ScriptedUe ue = network.ue(1);
        ue.credential = ue.credential.mistaken();
        ue.request(1).challenge().refuse(NasValues.MAC_FAILURE).reject();

        assertThat(causes(inspect(sample("mac-failure.pcap", network), keysOf(1)), Severity.FAILURE))
                .containsExactly(Cause.OP_AS_OPC);
    }

    private static byte[] sample(String name, ScriptedNetwork network) throws IOException {
        Path file = ROOT.resolve("examples/inspect").resolve(name);
        byte[] made = CaptureFiles.pcap(network.sent);
        if (Boolean.getBoolean("akelab.rewrite")) {
            Files.write(file, made);
        }
        assertThat(file).hasBinaryContent(made);
        return made;
    }
}
