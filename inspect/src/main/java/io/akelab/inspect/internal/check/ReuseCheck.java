package io.akelab.inspect.internal.check;

import io.akelab.crypto.Key;
import io.akelab.crypto.Sqn;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.UeReport;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds values that should be used once and are not. It needs no key, apart from that of the SQNs. */
public final class ReuseCheck {
    private ReuseCheck() {}

    /** Takes every UE of the capture, each with its records in order. */
    public static void run(List<UeReport> ues) {
        Set<Integer> repeated = repeatedHashes(ues);
        Map<Key, KeyOnN2> first = new HashMap<>();
        for (UeReport ue : ues) {
            ue.keys.stream()
                    .filter(key -> repeated.contains(key.onWire.hashCode()))
                    .forEach(key ->
                            first.merge(key.onWire, key, (one, other) -> one.frame <= other.frame ? one : other));
        }
        for (UeReport ue : ues) {
            for (KeyOnN2 key : repeated.isEmpty() ? List.<KeyOnN2>of() : ue.keys) {
                KeyOnN2 earlier = first.get(key.onWire);
                if (earlier != null && earlier != key) {
                    key.repeats = true;
                    earlier.repeats = true;
                    ue.add(Finding.weakness(
                            key.frame,
                            key.isNh() ? Cause.NH_REUSED : Cause.K_GNB_REUSED,
                            Side.NETWORK,
                            "This " + (key.isNh() ? "NH" : "K_gNB") + " was already sent to "
                                    + earlier.link.gnb().name() + " in frame " + earlier.frame
                                    + ", so the two uses are not separated.",
                            "The AMF must derive a fresh key each time (TS 33.501 6.9.2)."));
                }
            }
            challenges(ue);
        }
    }

    /** Sorting the hashes takes a fraction of the memory that a set of a million keys would. */
    private static Set<Integer> repeatedHashes(List<UeReport> ues) {
        int[] hashes = ues.stream()
                .flatMap(ue -> ue.keys.stream())
                .mapToInt(key -> key.onWire.hashCode())
                .sorted()
                .toArray();
        Set<Integer> repeated = new HashSet<>();
        for (int i = 1; i < hashes.length; i++) {
            if (hashes[i] == hashes[i - 1]) {
                repeated.add(hashes[i]);
            }
        }
        return repeated;
    }

    private static void challenges(UeReport ue) {
        Map<ByteBuffer, Long> rands = new HashMap<>();
        Map<Long, Long> accepted = new HashMap<>();
        for (Authentication each : ue.authentications) {
            Long sameRand = rands.putIfAbsent(ByteBuffer.wrap(each.rand), each.frame);
            if (sameRand != null) {
                ue.add(Finding.weakness(
                        each.frame,
                        Cause.RAND_REUSED,
                        Side.NETWORK,
                        "The challenge has the RAND of frame " + sameRand + ", and so the same response, CK and IK.",
                        "The network must draw a new RAND for each vector."));
            }
            Long sameSqn = each.sqn < 0 || each.response == null ? null : accepted.putIfAbsent(each.sqn, each.frame);
            if (sameSqn != null) {
                ue.add(Finding.weakness(
                        each.frame,
                        Cause.SQN_REUSED,
                        Side.UE,
                        "The UE accepted SQN " + Sqn.hex(each.sqn) + " again after frame " + sameSqn
                                + ", so it would accept a replayed challenge.",
                        "The network must keep raising the SQN, and the USIM must remember it (TS 33.102 C.2)."));
            }
        }
    }
}
