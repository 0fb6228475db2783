package io.akelab.inspect.internal.check;

import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.UeReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One subscriber, or one UE whose SUPI is not known. Several may turn out to be the same. */
final class Ue {
    /** Null once this UE has been merged into another. */
    @Nullable
    UeReport report;

    @Nullable
    Ue mergedInto;
    /** The state that was last given a NAS context. */
    @Nullable
    UeState latest;
    /** Refusals that are failures unless this UE authenticates later. */
    final List<Finding> refusals = new ArrayList<>(0);
    /** Wrong NHs with their findings, which stand unless the capture turns out to have lost frames before them. */
    final Map<KeyOnN2, Finding> wrongKeys = new LinkedHashMap<>(0);
    /** The frame of its latest authentication that the network accepted. */
    long lastAccepted;

    Ue(long frame) {
        report = new UeReport(frame);
    }

    Ue root() {
        Ue ue = this;
        while (ue.mergedInto != null) {
            ue = ue.mergedInto;
        }
        return ue;
    }
}
