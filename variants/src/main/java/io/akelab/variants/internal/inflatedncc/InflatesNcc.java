package io.akelab.variants.internal.inflatedncc;

import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Variant;

/** Tells the target the highest NCC and the UE the true one, so that the handover itself works (SEAI paper 4.1). */
public final class InflatesNcc implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "inflates-ncc", "The cell gives an Xn target NCC 7, and the UE the true one.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public void onDeparture(Departure departure) {
                int real = departure.request().getNcc();
                departure.request().setNcc(CellUe.NCC_VALUES - 1);
                departure.onCommand(
                        command -> command.getMasterKeyUpdateBuilder().setNcc(real));
            }
        };
    }
}
