package io.akelab.gnb.internal.context;

import io.akelab.runtime.node.Link;

/** A handover that a UE may yet complete by re-establishing its connection (TS 33.501 6.11). */
public interface PreparedTarget {
    void onReestablishment(Link link, long contentionId);
}
