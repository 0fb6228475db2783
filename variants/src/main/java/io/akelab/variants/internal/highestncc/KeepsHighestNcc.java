package io.akelab.variants.internal.highestncc;

import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Variant;

/** Takes a pair with a lower NCC for a stale one, as the SEAI paper assumes (4.1). The standard makes no such comparison. */
public final class KeepsHighestNcc implements Variant {
    @Override
    public About about() {
        return About.of(
                        SPI_VERSION,
                        "keeps-highest-ncc",
                        "The cell discards an NH unless its NCC is above the current one.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public boolean keepsNextHop(CellUe ue, int offeredNcc) {
                return offeredNcc > ue.ncc();
            }
        };
    }
}
