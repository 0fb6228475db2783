package io.akelab.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PlmnSpec;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class NetworksTest {
    private static final Plmn ABROAD = new Plmn("002", "02");

    private static PlmnSpec plmn(String mcc, String mnc) {
        return PlmnSpec.newBuilder().setMcc(mcc).setMnc(mnc).build();
    }

    private static LabSpec.Builder twoNetworks() {
        LabSpec.Builder lab = LabSpec.newBuilder().addHomeNetworks(plmn("002", "02"));
        lab.addCellsBuilder().setName("home");
        lab.addCellsBuilder().setName("abroad").setPlmn(plmn("002", "02"));
        return lab;
    }

    private static void assertRefused(Consumer<LabSpec.Builder> change, String reason) {
        LabSpec.Builder lab = twoNetworks();
        change.accept(lab);
        assertThatThrownBy(() -> Topology.of(lab.build()))
                .isInstanceOf(SpecException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void eachAmfReachesEachAusfAndEachAusfOnlyItsOwnArpf() {
        Topology lab = Topology.of(twoNetworks().build());
        assertThat(lab.networkOf("amf-00202")).isEqualTo(ABROAD);
        assertThat(lab.edge("amf-00202", "ausf")).isPresent();
        assertThat(lab.edge("amf1", "ausf-00202")).isPresent();
        assertThat(lab.edge("ausf-00202", "arpf-00202")).isPresent();
        assertThat(lab.edge("ausf-00202", "arpf")).isEmpty();
        assertThat(lab.cell("home").reaches(lab.cell("abroad"))).isFalse();
    }

    @Test
    void aRequestGoesToTheHomeThatItsIdentityNames() {
        Topology lab = Topology.of(twoNetworks().build());
        Core.AuthenticationInfo.Builder request = Core.AuthenticationInfo.newBuilder();
        assertThat(lab.serving(
                        Role.AUSF, request.setSupi("imsi-001010000000001").build()))
                .containsExactly("ausf");
        assertThat(lab.serving(
                        Role.ARPF, request.setSupi("imsi-002020000000001").build()))
                .containsExactly("arpf-00202");
        request.setSuci(Ies.Suci.newBuilder().setPlmn(ByteString.copyFrom(ABROAD.toBytes())));
        assertThat(lab.serving(Role.AUSF, request.build())).containsExactly("ausf-00202");
    }

    @Test
    void networksThatCouldBeConfusedAreRefused() {
        assertRefused(lab -> lab.addHomeNetworks(plmn("002", "021")), "whose IMSIs are its own");
        assertRefused(lab -> lab.addCellsBuilder().setName("twin").setPlmn(plmn("002", "002")), "names of their own");
        assertRefused(lab -> lab.addHomeNetworks(plmn("003", "")), "two or three digits");
        assertRefused(lab -> lab.getCellsBuilder(1).setAmf("amf1"), "an AMF of the cell's own network");
        assertRefused(lab -> lab.getCellsBuilder(0).addXn("abroad"), "neighbours of the cell's own network");
        assertRefused(lab -> lab.getCellsBuilder(1).setRat("lte"), "only 5G cells");
    }
}
