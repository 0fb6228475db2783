package io.akelab.variants.internal.tampering;

import io.akelab.proto.Ies;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Variant;

/** Bills another UE of the cell if there is one, and else changes the QoS (Miller et al. 4.4.2). */
public final class TampersSessions implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "tampers-sessions", "The cell bills another UE, or changes the QoS.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public Ies.Session uplinkSession(CellUe ue, Ies.Session own) {
                Ies.Qos.Builder remarked =
                        own.getQos().toBuilder().setFiveQi(own.getQos().getFiveQi() == 1 ? 2 : 1);
                return cell.sessionsOfOthers(ue).stream()
                        .filter(other -> other.getUpf().equals(own.getUpf()))
                        .findFirst()
                        .orElseGet(() -> own.toBuilder().setQos(remarked).build());
            }
        };
    }
}
