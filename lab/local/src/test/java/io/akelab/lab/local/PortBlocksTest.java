package io.akelab.lab.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.LabSpec;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PortBlocksTest {
    @Test
    void labsThatSearchFromTheSamePortGetDifferentBlocks() throws IOException {
        try (PortBlocks first = new PortBlocks(true);
                PortBlocks second = new PortBlocks(true)) {
            List<Integer> ports = Stream.of(first, second)
                    .flatMap(blocks -> blocks.assign(LabSpec.getDefaultInstance()).getAddressesList().stream())
                    .map(AddressSpec::getPort)
                    .toList();

            assertThat(ports).hasSize(18).doesNotHaveDuplicates();
        }
    }

    @Test
    void aPortThatTheLabGivesIsKept() throws IOException {
        AddressSpec given =
                AddressSpec.newBuilder().setNode("gnb1").setPort(4000).build();
        try (PortBlocks blocks = new PortBlocks(false)) {
            assertThat(blocks.assign(LabSpec.newBuilder().addAddresses(given).build())
                            .getAddressesList())
                    .contains(given);
        }
    }
}
