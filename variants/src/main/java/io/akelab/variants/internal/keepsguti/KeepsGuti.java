package io.akelab.variants.internal.keepsguti;

import io.akelab.spi.About;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Variant;

/** The AMF leaves out the new GUTI that TS 33.501 6.12.3 demands after paging, as LTE allows. */
public final class KeepsGuti implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "keeps_guti", "An AMF gives a UE no new GUTI after paging it.")
                .weakened();
    }

    @Override
    public CoreHooks core(CoreNode core) {
        return new CoreHooks() {
            @Override
            public boolean renewsGutiAfterPaging(CoreUe ue) {
                return false;
            }
        };
    }
}
