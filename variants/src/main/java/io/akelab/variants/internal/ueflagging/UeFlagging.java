package io.akelab.variants.internal.ueflagging;

import io.akelab.crypto.Key;
import io.akelab.spi.About;
import io.akelab.spi.Declaration;
import io.akelab.spi.Handset;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The UE flags a horizontal derivation where a vertical one was due (Miller et al. 4.5.3). A cell gets an NH with each UE
 * that an Xn handover brings, and none with one that an N2 handover brings. The UE cannot tell the two apart, nor see an
 * NH being spent, so some flags are false alarms.
 */
public final class UeFlagging implements Variant {
    private static final Declaration.Topic FLAGGED = new Declaration.Topic("horizontal_flagged");

    @Override
    public About about() {
        return About.of(
                        SPI_VERSION,
                        "ue_flags_horizontal",
                        "A UE notes a horizontal derivation where a vertical one seemed due.")
                .with(FLAGGED);
    }

    @Override
    public UeHooks ue(Handset ue) {
        return new UeHooks() {
            /** The key with which the UE last moved to another cell. */
            private @Nullable Key arrivalKey;

            @Override
            public void onHandover(Handover handover) {
                if (!handover.vertical() && ue.key().equals(arrivalKey)) {
                    ue.note(
                            FLAGGED.name(),
                            "flags " + ue.cell().name()
                                    + ", which derived horizontally where a vertical derivation seemed due");
                }
                if (!handover.target().equals(ue.cell())) {
                    arrivalKey = handover.key();
                }
            }
        };
    }
}
