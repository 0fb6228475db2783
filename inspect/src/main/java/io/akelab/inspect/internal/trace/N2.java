package io.akelab.inspect.internal.trace;

import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of one association: its nodes, and its UE connections by RAN UE NGAP ID. */
final class N2 {
    final Link link;
    /** The side of the association that is the AMF, or -1 in bare NGAP. */
    final int amfSide;
    /** The PLMN identities of NG Setup. */
    final List<byte[]> plmns = new ArrayList<>();

    final Map<Long, Connection> byRanId = new HashMap<>();

    @Nullable
    Procedure setup;

    N2(Link link, int amfSide) {
        this.link = link;
        this.amfSide = amfSide;
    }
}
