package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.TopologyView;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@WithLab
class TourTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [] | xn_horizontal xn_vertical n2 n2_rekey intra
            [{name: alone}] | intra
            [{name: a}, {name: b, rat: lte, x2: c}, {name: c, rat: lte}, {name: d, rat: umts}] | intra n26_to_lte x2_horizontal x2_vertical s1 s3_to_umts s3_to_lte n26_to_nr
            [{name: a, rat: umts}, {name: b, rat: lte}] | intra s3_to_umts s3_to_lte
            """)
    void everyStepSucceedsAndEachPossibleKindOfHandoverOccurs(String cells, String kinds, Labs labs) {
        LabSpec spec =
                LabFile.of(YamlValue.parse("lab.yaml", "cells: " + cells)).spec();
        try (TestLab lab = labs.start(spec);
                LabClient client = lab.connect()) {
            TopologyView topology = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
            Tour tour = new Tour(client.control(), topology.getCellsList(), "ue1", new SplittableRandom(1));

            List<StepResult> results = Stream.generate(tour::step).limit(60).toList();

            assertThat(results)
                    .allSatisfy(result ->
                            assertThat(result.getOk()).as(result.getReason()).isTrue());
            assertThat(results)
                    .filteredOn(result -> result.getStep().equals("handover"))
                    .extracting(StepResult::getKind)
                    .containsOnly(kinds.split(" "));
        }
    }
}
