package io.akelab.variants.internal.horizontalonly;

import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Variant;

/** Ignores every NH, so that each later key follows from the cell's own (Miller et al., Figure 3). */
public final class HorizontalOnly implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "horizontal-only", "The cell never uses its NH.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public boolean usesNextHop(CellUe ue) {
                return false;
            }
        };
    }
}
