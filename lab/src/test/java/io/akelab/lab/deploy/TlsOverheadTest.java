package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.RegisterRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

@WithLab
class TlsOverheadTest {
    private static final Pattern SERIES =
            Pattern.compile("(?m)^akelab_tls_overhead_bytes_total\\{link=\"(\\w+)\".* [1-9]");

    @Test
    void aPortThatSeveralKindsOfLinkShareCountsEachApart(Labs labs) throws IOException {
        String file = "{links: {transport: tls}, cells: [{name: gnb1}, {name: enb1, rat: lte}]}";
        try (TestLab lab = labs.start(file);
                LabClient client = lab.connect()) {
            for (String cell : List.of("gnb1", "enb1")) {
                assertThat(client.control()
                                .register(RegisterRequest.newBuilder()
                                        .setUe("ue1")
                                        .setCell(cell)
                                        .setForget(true)
                                        .build())
                                .getOk())
                        .isTrue();
            }

            assertThat(links(client, "arpf")).containsExactlyInAnyOrder("n13", "s6a");
            assertThat(links(client, "mme1")).contains("s1", "s6a").doesNotContain("s10");
        }
    }

    private static List<String> links(LabClient client, String name) throws IOException {
        NodeView node = client.query().getTopology(GetTopologyRequest.getDefaultInstance()).getNodesList().stream()
                .filter(view -> view.getName().equals(name))
                .findAny()
                .orElseThrow();
        try (InputStream metrics = URI.create(node.getMetricsUrl()).toURL().openStream()) {
            return SERIES.matcher(new String(metrics.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .map(series -> series.group(1))
                    .toList();
        }
    }
}
