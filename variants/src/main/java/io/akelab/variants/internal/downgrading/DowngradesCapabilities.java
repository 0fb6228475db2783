package io.akelab.variants.internal.downgrading;

import io.akelab.crypto.Nea;
import io.akelab.proto.Ies;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.Variant;
import java.util.List;

/** Claims that the UE has only NEA0, or else the target's last choice. The path switch undoes that (TS 33.501 6.7.3.1). */
public final class DowngradesCapabilities implements Variant {
    @Override
    public About about() {
        return About.of(
                        SPI_VERSION,
                        "downgrades-capabilities",
                        "The cell tells an Xn target that the UE has only its weakest cipher.")
                .asBehaviour();
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public Ies.Capabilities reportedCapabilities(Ies.Capabilities real, List<Nea> ciphers) {
                List<Nea> usable = ciphers.stream()
                        .filter(nea -> (real.getNea() >> nea.id() & 1) != 0)
                        .toList();
                Nea weakest = usable.isEmpty() || usable.contains(Nea.NEA0) ? Nea.NEA0 : usable.get(usable.size() - 1);
                return real.toBuilder().setNea(1 << weakest.id()).build();
            }
        };
    }
}
