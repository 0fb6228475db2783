package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasContainer;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nia;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.ngap.NgapType;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Checks each K_gNB and NH that an AMF sends (TS 33.501 6.9.2). */
public final class KeyCheck {
    private static final int NEAR = 16;
    private static final int FAR = 64;

    /** What an N2 handover with a NAS container changes once the UE has arrived. */
    public static final class ContextChange {
        private final NasContext context;
        private @Nullable NhChain chain;

        private ContextChange(NasContext context) {
            this.context = context;
        }

        public void applyTo(UeState state) {
            if (state.context == null || state.context.anchor != context.anchor) {
                state.leaveIdle();
                state.chain = chain;
            }
            state.context = context;
        }
    }

    private KeyCheck() {}

    /** Whether this is the UE's next NH. It changes nothing. */
    public static boolean fits(UeState state, int ncc, Key nh) {
        NhChain chain = state.chain;
        return chain != null && chain.at(chain.stepFor(ncc)).equals(nh);
    }

    /** Whether this is a K_gNB of the UE's for a COUNT near its latest. It changes nothing. */
    public static boolean fits(UeState state, Observation seen, Key kGnb) {
        NasContext context = state.context;
        return context != null
                && context.keys != null
                && countOf(kGnb, context.keys.kAmf(), seen, context.next(seen.bearer(), Direction.UPLINK), 2) >= 0;
    }

    /** The key of an Initial Context Setup Request or a UE Context Modification Request. */
    public static KeyOnN2 kGnb(UeState state, Observation seen, NgapType message, Key onWire) {
        KeyOnN2 key = record(state, seen, message, 0, onWire);
        checkInitial(state, seen, key);
        seen.say("K_gNB", key.verdict());
        return key;
    }

    /** The NH of a path switch or a handover. With {@code newContext} it is a K_gNB of a fresh K_AMF, at NCC 0. */
    public static KeyOnN2 nh(
            UeState state, Observation seen, NgapType message, int ncc, Key onWire, boolean newContext) {
        KeyOnN2 key = record(state, seen, message, ncc, onWire);
        if (newContext && ncc == 0) {
            checkInitial(state, seen, key);
        } else {
            checkNext(state, seen, key);
        }
        seen.say("NH at NCC " + ncc, key.verdict());
        return key;
    }

    /** Checks the NAS container of a Handover Request (TS 33.501 6.9.2.3.3). Returns null if it cannot be used. */
    public static @Nullable ContextChange container(UeState state, Observation seen, byte[] sealed) {
        NasContainer fields = NasContainer.parse(sealed).orElse(null);
        NasContext old = state.context;
        state.report().nasProtected++;
        if (fields == null || old == null) {
            return null;
        }
        long count = NasPdu.estimateCount(old.next(seen.bearer(), Direction.DOWNLINK), fields.countOctet());
        NasContext made = fields.keyChange()
                ? old.derived(
                        seen,
                        old.keys == null ? null : Kdf5g.kAmfForHandover(DerivationLog.NONE, old.keys.kAmf(), count),
                        fields.nea(),
                        fields.nia())
                : old.withAlgorithms(fields.nea(), fields.nia());
        made.use(seen.bearer(), Direction.DOWNLINK, fields.keyChange() ? 0 : count);
        made.anchor.heldBy(seen.link.amf());
        Verdict verdict = made.keys == null || made.keys.nia() == Nia.NIA0
                ? Verdict.UNCHECKED
                : Verdict.of(NasContainer.verifies(sealed, made.keys.nia(), made.keys.integrity()));
        seen.say("NAS container", verdict);
        if (verdict == Verdict.PASSED) {
            state.report().nasVerified++;
            made.anchor.confirmed = true;
        } else if (verdict == Verdict.FAILED) {
            state.report().nasFailed++;
            state.add(unexplained(
                    seen, "The MAC of the handover's NAS container", "it is checked with downlink NAS COUNT " + count));
        }
        return new ContextChange(made);
    }

    /** The NH of a Handover Request whose NAS container is this change. */
    public static KeyOnN2 nh(
            UeState state, Observation seen, int ncc, Key onWire, boolean newContext, ContextChange change) {
        NasContext made = change.context;
        if (state.context == null || state.context.anchor == made.anchor) {
            return nh(state, seen, NgapType.HANDOVER_REQUEST, ncc, onWire, newContext);
        }
        KeyOnN2 key = record(state, seen, NgapType.HANDOVER_REQUEST, ncc, onWire);
        key.anchor = made.anchor;
        if (made.keys != null) {
            NhChain chain = new NhChain(
                    made.keys.kAmf(),
                    made.anchor,
                    Kdf5g.kGnb(DerivationLog.NONE, made.keys.kAmf(), Kdf5g.HANDOVER_COUNT));
            change.chain = chain;
            compare(state, seen, key, chain);
        }
        seen.say("NH at NCC " + ncc, key.verdict());
        return key;
    }

    private static KeyOnN2 record(UeState state, Observation seen, NgapType message, int ncc, Key onWire) {
        KeyOnN2 key = new KeyOnN2(seen.frame, message, seen.link, ncc, onWire);
        key.afterLoss = seen.losses > state.lossesAtLastKey;
        state.lossesAtLastKey = seen.losses;
        if (state.context == null) {
            state.context = NasContext.unseen(seen, NasContext.UNKNOWN);
            state.add(NasCheck.notCaptured(seen.frame));
        }
        key.anchor = state.context.anchor;
        key.anchor.heldBy(seen.link.amf());
        state.report().keys.add(key);
        return key;
    }

    private static void checkInitial(UeState state, Observation seen, KeyOnN2 key) {
        NasContext context = requireNonNull(state.context);
        state.chain = null;
        if (context.keys == null) {
            return;
        }
        Key kAmf = context.keys.kAmf();
        long count = state.kGnbCount;
        Key expected = count < 0 ? null : derive(kAmf, seen, count);
        if (!key.onWire.equals(expected)) {
            long next = context.next(seen.bearer(), Direction.UPLINK);
            long used = countOf(key.onWire, kAmf, seen, count < 0 ? next : count, FAR);
            // A request on a connection that exists starts a key too, and so may a message that the capture has lost.
            if (used >= 0
                    && (count < 0 || used == state.requestCount || (used > count && key.afterLoss && used >= next))) {
                count = used;
                expected = key.onWire;
            } else if (expected == null) {
                state.add(Finding.unchecked(
                        seen.frame,
                        Cause.NOT_CAPTURED,
                        "The NAS message whose COUNT goes into K_gNB is not in the capture.",
                        ""));
                return;
            } else if (!reportInitial(state, seen, key, context, used)) {
                return;
            }
        }
        key.expect(requireNonNull(expected));
        key.ulNasCount = (int) count;
        state.chain = new NhChain(kAmf, context.anchor, requireNonNull(key.expected()));
        state.chain.sentInstead = key.verdict() == Verdict.FAILED ? key.onWire : null;
    }

    /** Says why a K_gNB differs. Returns false if it has to be left unchecked. */
    private static boolean reportInitial(UeState state, Observation seen, KeyOnN2 key, NasContext context, long used) {
        if (used >= 0) {
            state.add(
                    Finding.failure(
                            seen.frame,
                            Cause.WRONG_NAS_COUNT,
                            Side.NETWORK,
                            "K_gNB is derived with uplink NAS COUNT " + used + ", but the UE derives it with "
                                    + state.kGnbCount + ".",
                            "The AMF must use the COUNT of the latest Security Mode Complete, or else of the message that left idle (TS 33.501 6.8.1.2.2)."));
        } else if (seen.losses > context.losses) {
            state.add(NasCheck.afterLoss(seen.frame, "K_gNB"));
            return false;
        } else {
            state.add(
                    context.doubt != null
                            ? context.doubt.at(key.frame)
                            : unexplained(seen, key, "K_gNB", "it is not made with another NAS COUNT"));
        }
        return true;
    }

    private static void checkNext(UeState state, Observation seen, KeyOnN2 key) {
        NasContext context = requireNonNull(state.context);
        if (state.chain == null && context.keys != null) {
            // The Initial Context Setup Request is not in the capture, but the message that its key came from may be.
            NhChain guessed = restarted(state, seen, state.kGnbCount);
            if (guessed == null || !guessed.at(guessed.stepFor(key.ncc)).equals(key.onWire)) {
                state.add(Finding.unchecked(
                        seen.frame,
                        Cause.NOT_CAPTURED,
                        "The K_gNB at which this NH chain starts is not in the capture.",
                        ""));
                return;
            }
            state.chain = guessed;
        }
        if (state.chain != null) {
            key.anchor = state.chain.anchor;
            key.anchor.heldBy(seen.link.amf());
            compare(state, seen, key, state.chain);
        }
    }

    private static void compare(UeState state, Observation seen, KeyOnN2 key, NhChain chain) {
        int step = chain.stepFor(key.ncc);
        Key expected = chain.at(step);
        if (!expected.equals(key.onWire)) {
            int used = chain.find(key.onWire, step, FAR);
            boolean wrapped = used > step
                    && (used - step) % NhChain.NCC_VALUES == 0
                    && (key.afterLoss || used == chain.step() + NhChain.NCC_VALUES);
            Finding finding = wrapped ? null : diagnose(state, seen, key, chain, step, used);
            if (finding != null && used < 0 && finding.severity() == Severity.FAILURE) {
                // A gap in the association that the UE has left shows only with that association's next chunk.
                state.ue().wrongKeys.put(key, finding);
            } else if (finding != null) {
                state.add(finding);
            }
            if (finding == null || finding.severity() == Severity.FAILURE) {
                key.expect(wrapped ? key.onWire : expected);
            }
            chain.moveTo(used >= 0 ? used : step, used >= 0 ? key.onWire : expected);
        } else {
            key.expect(expected);
            chain.moveTo(step, key.onWire);
        }
    }

    private static Finding diagnose(UeState state, Observation seen, KeyOnN2 key, NhChain chain, int step, int used) {
        String sent = "The NH sent with NCC " + key.ncc;
        String rule =
                "The AMF must count the first NH, which it never sends, as NCC 1, and step NH and NCC together (TS 33.501 6.9.2.1.1).";
        if (used >= 0) {
            return Finding.failure(
                    seen.frame,
                    Math.abs(used - step) == 1 ? Cause.NH_OFF_BY_ONE : Cause.NH_CHAIN,
                    Side.NETWORK,
                    sent + " is number " + used + " of the chain, but the UE will derive number " + step + ".",
                    rule);
        }
        if (chain.sentInstead != null
                && new NhChain(chain.kAmf, chain.anchor, chain.sentInstead).find(key.onWire, step, NEAR) >= 0) {
            return Finding.failure(
                    seen.frame,
                    Cause.NH_CHAIN,
                    Side.NETWORK,
                    sent + " follows from the wrong K_gNB before it.",
                    "Mend that key first.");
        }
        NasContext context = requireNonNull(state.context);
        if (key.afterLoss || chain.interrupted) {
            chain.interrupted = true;
            return NasCheck.afterLoss(seen.frame, "An NH");
        }
        for (long count : new long[] {state.kGnbCount, state.requestCount}) {
            NhChain other = restarted(state, seen, count);
            if (other != null && other.find(key.onWire, key.ncc, NEAR) >= 0) {
                return Finding.failure(
                        seen.frame,
                        Cause.NH_CHAIN,
                        Side.NETWORK,
                        sent + " belongs to a chain that starts at uplink NAS COUNT " + count
                                + ", but no gNB was given that K_gNB, so the UE is still on the old chain.",
                        "The AMF must restart the chain only when it sends a new K_gNB (TS 33.501 6.9.2.1.1).");
            }
        }
        return context.doubt != null
                ? context.doubt.at(seen.frame)
                : unexplained(seen, key, sent, "it is no other step of the chain");
    }

    /** The chain of the current K_AMF from the K_gNB of this COUNT, or null if either is not known. */
    private static @Nullable NhChain restarted(UeState state, Observation seen, long count) {
        NasContext context = requireNonNull(state.context);
        return context.keys == null || count < 0
                ? null
                : new NhChain(context.keys.kAmf(), context.anchor, derive(context.keys.kAmf(), seen, count));
    }

    /** The COUNT near another, or 0, from which this K_gNB is derived; or -1. */
    private static long countOf(Key kGnb, Key kAmf, Observation seen, long around, int distance) {
        return LongStream.concat(
                        LongStream.rangeClosed(Math.max(0, around - distance), around + distance),
                        distance < FAR
                                ? LongStream.empty()
                                : LongStream.of(
                                        0,
                                        around & 0xff,
                                        around + 256,
                                        Kdf5g.HANDOVER_COUNT,
                                        Integer.toUnsignedLong(Integer.reverseBytes((int) around))))
                .filter(count -> derive(kAmf, seen, count).equals(kGnb))
                .findFirst()
                .orElse(-1);
    }

    private static Key derive(Key kAmf, Observation seen, long count) {
        return seen.non3gpp
                ? Kdf5g.kN3iwf(DerivationLog.NONE, kAmf, count)
                : Kdf5g.kGnb(DerivationLog.NONE, kAmf, count);
    }

    private static Finding unexplained(Observation seen, KeyOnN2 key, String what, String tried) {
        if (key.onWire.equals(Key.of(new byte[key.onWire.length()]))) {
            return Finding.failure(
                    seen.frame,
                    Cause.UNEXPLAINED,
                    Side.NETWORK,
                    what + " is all zeros.",
                    "If the lab saved this capture, save it again with --show-keys, without which it blanks each key.");
        }
        return unexplained(seen, what, tried);
    }

    private static Finding unexplained(Observation seen, String what, String tried) {
        return Finding.failure(
                seen.frame,
                Cause.UNEXPLAINED,
                Side.NETWORK,
                what + " is wrong, and none of the usual causes fits: " + tried + ".",
                "");
    }
}
