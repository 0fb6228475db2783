package io.akelab.variants.internal.falsenetwork;

import io.akelab.crypto.Plmn;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.Variant;

/** Broadcasts another network's identity, which nothing authenticates (Cremers and Dehnel-Wild IX-B). */
public final class FalseNetwork implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "false-network", "The cell broadcasts another PLMN.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public Plmn broadcast(Plmn real) {
                return new Plmn("999", real.mnc().equals("99") ? "98" : "99");
            }
        };
    }
}
