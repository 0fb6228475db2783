package io.akelab.inspect.internal.check;

import io.akelab.crypto.Direction;
import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The circumstances of the NGAP message that is being checked, and what the ladder is to say of it. */
public final class Observation {
    public final long frame;
    public final Link link;
    public final boolean uplink;
    final boolean non3gpp;
    final ServingNetworks networks;
    /** How many chunks the capture had lost by then. */
    final long losses;

    private final @Nullable StringJoiner detail;

    public Observation(
            long frame,
            Link link,
            boolean uplink,
            boolean non3gpp,
            ServingNetworks networks,
            long losses,
            boolean forLadder) {
        this.frame = frame;
        this.link = link;
        this.uplink = uplink;
        this.non3gpp = non3gpp;
        this.networks = networks;
        this.losses = losses;
        this.detail = forLadder ? new StringJoiner("; ") : null;
    }

    public void say(String text) {
        if (detail != null) {
            detail.add(text);
        }
    }

    public String detail() {
        return detail == null ? "" : detail.toString();
    }

    void say(String checked, Verdict verdict) {
        if (detail != null) {
            detail.add(checked
                    + (verdict == Verdict.PASSED ? " ok" : verdict == Verdict.FAILED ? " WRONG" : " unchecked"));
        }
    }

    int direction() {
        return uplink ? Direction.UPLINK : Direction.DOWNLINK;
    }

    /** The NAS connection identifier (TS 33.501 6.4.2.2). */
    int bearer() {
        return non3gpp ? 2 : 1;
    }

    Side sender() {
        return uplink ? Side.UE : Side.NETWORK;
    }
}
