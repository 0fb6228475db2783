package io.akelab.ue.internal.context;

import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Platform;
import org.jspecify.annotations.Nullable;

/**
 * What a UE makes of a reject that says its USIM is of no use (TS 24.501 5.3.20). Anybody can send one that has no
 * integrity protection, so the UE believes those only once there have been several.
 */
public final class Rejections {
    /** The standard leaves the number to the UE, up to ten. */
    private static final int MOST = 5;

    private final Ue ue;
    private int count;
    private Platform.@Nullable Timer t3247;

    Rejections(Ue ue) {
        this.ue = ue;
    }

    /** Deregisters the UE, for good or until T3247 expires. */
    public void onReject() {
        boolean verified = ue.nas.secured;
        ue.mobility.deregister();
        ue.mobility.rename(null);
        if (verified || ++count >= MOST) {
            stop();
        } else if (t3247 == null) {
            long longest = ue.node.nanos(TimerId.T3247);
            t3247 = ue.node.schedule(ue.node.random().nextLong(longest / 2, longest + 1), this::onExpiry);
        }
        if (!verified) {
            ue.note(
                    "unprotected_reject",
                    count >= MOST
                            ? "takes the reject as final, since " + MOST + " in a row have come with no protection"
                            : "does not take an unprotected reject as final, and will register again when t3247 expires");
        }
    }

    /** Whether the UE is going to try again by itself. */
    public boolean pending() {
        return t3247 != null;
    }

    /** The network has accepted the UE, or its user has switched it off or on. */
    public void reset() {
        count = 0;
        stop();
    }

    private void stop() {
        if (t3247 != null) {
            t3247.cancel();
            t3247 = null;
        }
    }

    private void onExpiry() {
        t3247 = null;
        ue.mobility.wake();
    }
}
