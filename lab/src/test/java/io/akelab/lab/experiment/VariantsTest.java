package io.akelab.lab.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.Address;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.local.PortBlocks;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.LabSpec;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the variants' own scenarios do not show. */
@WithLab
class VariantsTest {
    @TempDir
    Path folder;

    private Cli run(String scenario) throws IOException {
        return Cli.run("run", Files.writeString(folder.resolve("scenario.yaml"), scenario));
    }

    @Test
    void theComparisonCountsMessagesByLinkAndHopsToLockOut() {
        JsonArray table = Cli.run("experiment", "compare", "--json")
                .succeeded()
                .json()
                .getAsJsonArray("runs")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("table");
        assertThat(table.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(row -> row.get("handover").getAsString() + " " + row.get("messages") + " "
                                + row.get("hops_to_lock_out")))
                .containsExactly(
                        "xn {\"radio\":2,\"xn\":3,\"n2\":2} 2",
                        "n2 {\"radio\":2,\"xn\":0,\"n2\":7} 1",
                        "xn, target secret {\"radio\":2,\"xn\":3,\"n2\":4} 1",
                        "seai {\"radio\":5,\"xn\":0,\"n2\":4} 1");
    }

    @Test
    void aWeakenedLabSaysSoInResultsStatusAndMetrics(Labs labs) throws IOException {
        LabSpec.Builder spec = LabSpec.newBuilder();
        spec.getVariantsBuilder().setSessionBinding("ue-nonce").setSmartFiltering(true);
        Address any = new Address(Address.LOOPBACK, 0);
        try (PortBlocks ports = new PortBlocks(false)) {
            Address metrics = new Address(
                    Address.LOOPBACK,
                    ports.assign(LabSpec.getDefaultInstance()).getAddresses(0).getPort());
            try (TestLab lab = labs.start(spec.build(), new LocalLab.Settings(false, null, any, metrics));
                    InputStream in =
                            URI.create("http://" + metrics + "/metrics").toURL().openStream()) {
                String label = "smart_filtering, session_binding=ue-nonce (weakened)";
                assertThat(Cli.run("register", "ue1", "--cell", "gnb1", "--lab", lab.address())
                                .succeeded()
                                .out())
                        .contains(label);
                assertThat(Cli.run("status", "--lab", lab.address()).succeeded().out())
                        .contains(label);
                assertThat(new String(in.readAllBytes(), UTF_8))
                        .containsPattern(
                                "akelab_variant\\{.*variant=\"session_binding=ue-nonce\",weakened=\"true\"} 1");
            }
        }
    }

    @Test
    void aVariantThatIsOffOrMisspeltIsNamed() throws IOException {
        assertThat(run("lab: {variants: {session_binding: ue-nonse}}\nsteps: [{settle: {ue: ue1}}]")
                        .refusal())
                .contains("did you mean 'ue-nonce'");
        run("""
            steps:
              - register: {ue: ue1, cell: gnb1}
              - handover: {ue: ue1, to: gnb2, via: seai}
                expect: {ok: false, reason: "variants: {seai: true}"}
              - record: {ue: ue3}
              - impersonate: {ue: ue2, victim: ue3, cell: gnb1}
                expect: {ok: false, reason: no SUCI of ue3 has been overheard}
            """).succeeded();
    }

    @Test
    void underNea0TheSourceReadsTheTargetsSecret() throws IOException {
        run("""
            lab: {variants: {target_secret: true}, security: {nea: 0}}
            steps:
              - record: {ue: ue1}
              - register: {ue: ue1, cell: gnb1}
              - handover: {ue: ue1, to: gnb2}
              - audit: {ue: ue1, nodes: [gnb1]}
                expect: {exposed: [true, true]}
            """).succeeded();
    }

    /** The UE follows at most seven NH values at a time. */
    @Test
    void manySeaiHandoversLeaveTheNhChainInStep() throws IOException {
        run("lab: {variants: {seai: true}}\nsteps:\n  - register: {ue: ue1, cell: gnb1}\n"
                        + "  - handover: {ue: ue1, to: gnb2, via: seai}\n  - handover: {ue: ue1, to: gnb1, via: seai}\n"
                                .repeat(5)
                        + "  - {handover: {ue: ue1, to: gnb4}, expect: {ncc: 2}}\n")
                .succeeded();
    }

    @Test
    void smartFilteringFollowsASessionToItsNextCell() throws IOException {
        run("""
                lab: {variants: {smart_filtering: true}}
                steps:
                  - register: {ue: ue1, cell: gnb1}
                  - open_session: {ue: ue1}
                  - send_data: {ue: ue1}
                  - handover: {ue: ue1, to: gnb2}
                  - send_data: {ue: ue1}
                    expect:
                      data: {received: 10}
                      sessions: {upf: [{usage: {uplink_packets: 20, remarked_packets: 0, refused_packets: 0}}]}
                """).succeeded();
    }
}
