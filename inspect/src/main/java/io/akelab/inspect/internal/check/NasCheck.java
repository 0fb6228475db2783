package io.akelab.inspect.internal.check;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nia;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks the MAC of each protected NAS message, and deciphers it (TS 24.501 4.4). */
public final class NasCheck {
    /** A context's failures are diagnosed this many times. After that they are only counted. */
    private static final int DIAGNOSES = 16;

    /**
     * What a NAS PDU held.
     *
     * @param message the plain message with any container in it deciphered, or null if it cannot be read
     * @param count its NAS COUNT, or -1 if it is plain or its context is not known
     * @param verdict of its MAC, or null if it is plain
     */
    @SuppressWarnings("ArrayRecordComponent") // Made for one caller and never compared.
    public record Opened(
            byte @Nullable [] message, long count, @Nullable Verdict verdict) {}

    private final SecurityModeCheck securityMode;

    public NasCheck(AuthenticationCheck authentications) {
        securityMode = new SecurityModeCheck(authentications);
    }

    /** Whether the PDU's MAC verifies under this UE's context. It changes nothing. */
    public static boolean fits(UeState state, Observation seen, byte[] pdu) {
        return state.context != null && state.context.verify(seen, pdu) >= 0;
    }

    /**
     * Checks a PDU whose envelope is well formed.
     *
     * @param clear its message if that is not ciphered and is well formed
     * @param initial whether it came in an Initial UE Message
     */
    public Opened open(UeState state, Observation seen, byte[] pdu, @Nullable NasMessage clear, boolean initial) {
        int header = NasPdu.headerType(pdu);
        if (header == NasPdu.PLAIN) {
            return new Opened(pdu, -1, null);
        }
        state.report().nasProtected++;
        if (clear != null && clear.type() == NasType.SECURITY_MODE_COMMAND && !seen.uplink) {
            securityMode.command(state, seen, pdu, clear);
        }
        boolean ciphered = header == NasPdu.INTEGRITY_CIPHERED || header == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT;
        if (ciphered && state.challenge != null && !fits(state, seen, pdu)) {
            securityMode.recover(state, seen, pdu, state.challenge);
        }
        NasContext context =
                select(state, seen, pdu, initial && clear != null ? clear.number(NasIe.NG_KSI) : NasContext.UNKNOWN);
        context.anchor.heldBy(seen.link.amf());
        long count = context.verify(seen, pdu);
        Verdict verdict;
        if (count >= 0) {
            verdict = verified(state, seen, context, count);
        } else if (context.keys == null || context.keys.nia() == Nia.NIA0) {
            verdict = Verdict.UNCHECKED;
            count = context.estimate(seen, pdu);
            context.use(seen.bearer(), seen.direction(), count);
        } else {
            NasDiagnosis diagnosis =
                    context.diagnoses++ < DIAGNOSES ? NasDiagnosis.of(context, context.keys, seen, pdu) : null;
            count = diagnosis == null ? context.estimate(seen, pdu) : diagnosis.count();
            verdict = failed(state, seen, context, diagnosis);
        }
        byte[] message = NasContext.body(pdu);
        if (ciphered) {
            message = decipher(state, seen, context, count, message);
        } else if (initial && clear != null) {
            decipherContainer(seen, context, count, clear, message);
        }
        if (initial || (seen.uplink && header == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT)) {
            state.kGnbCount = count;
        }
        return new Opened(message, count, verdict);
    }

    /** Adds the verdict on a MAC to the ladder. */
    public static void describe(Observation seen, Opened opened) {
        if (opened.verdict() != null) {
            seen.say("MAC", opened.verdict());
        }
    }

    /** Notes what a message from the UE means for its context. */
    public static void fromUe(UeState state, NasMessage message, long count) {
        NasType type = message.type();
        if (type == NasType.REGISTRATION_REQUEST && message.find(NasIe.UE_SECURITY_CAPABILITY) != null) {
            state.capability = message.find(NasIe.UE_SECURITY_CAPABILITY);
        }
        if (type == NasType.REGISTRATION_REQUEST || type == NasType.SERVICE_REQUEST) {
            state.requestCount = count;
        } else if (type == NasType.SECURITY_MODE_COMPLETE) {
            state.kGnbCount = count;
            state.previous = null;
        } else if (type == NasType.SECURITY_MODE_REJECT) {
            state.context = state.previous;
            state.previous = null;
        }
    }

    static Finding notCaptured(long frame) {
        return Finding.unchecked(
                frame,
                Cause.NOT_CAPTURED,
                "The UE uses a security context whose authentication is not in the capture, or is ciphered there.",
                "Capture from before the UE registers with its SUCI.");
    }

    /** The context that the sender meant. An initial message names its own by the ngKSI. */
    private static NasContext select(UeState state, Observation seen, byte[] pdu, int ksi) {
        NasContext context = state.context;
        NasContext previous = state.previous;
        int header = NasPdu.headerType(pdu);
        // The UE goes on with the old context until it completes the security mode procedure, or if it rejects that.
        if (previous != null
                && header < NasPdu.INTEGRITY_NEW_CONTEXT
                && !fits(state, seen, pdu)
                && (previous.verify(seen, pdu) >= 0
                        || (previous.keys == null && seen.uplink && header == NasPdu.INTEGRITY))) {
            return previous;
        }
        boolean other =
                context != null && ksi != NasContext.UNKNOWN && context.ksi != NasContext.UNKNOWN && ksi != context.ksi;
        if (context == null || (other && !fits(state, seen, pdu))) {
            context = NasContext.unseen(seen, ksi);
            state.context = context;
            state.add(notCaptured(seen.frame));
        }
        return context;
    }

    private static Verdict verified(UeState state, Observation seen, NasContext context, long count) {
        UeReport report = state.report();
        report.nasVerified++;
        context.anchor.confirmed = true;
        context.losses = seen.losses;
        Finding excused = context.excused;
        if (excused != null) {
            // The keys are right after all, so nothing excuses the MACs that failed.
            report.findings.removeIf(each -> each.frame() == excused.frame()
                    && (each.cause() == Cause.WRONG_SUPI || each.cause() == Cause.FRAMES_LOST));
            report.nasFailed += context.excusedUnchecked;
            report.add(excused);
            context.excused = null;
            context.excusedUnchecked = 0;
        }
        context.doubt = null;
        if (!context.use(seen.bearer(), seen.direction(), count)) {
            state.add(Finding.weakness(
                    seen.frame,
                    Cause.NAS_COUNT_REUSED,
                    seen.sender(),
                    "NAS COUNT " + count
                            + " is used again under the same keys, so the receiver should drop the message as a replay.",
                    "Every message needs a new COUNT, a retransmission too (TS 24.501 4.4.3.1)."));
        }
        return Verdict.PASSED;
    }

    private static Verdict failed(
            UeState state, Observation seen, NasContext context, @Nullable NasDiagnosis diagnosis) {
        if (diagnosis != null && diagnosis.finding() == null) {
            return verified(state, seen, context, diagnosis.count());
        }
        Finding unexplained = Finding.failure(
                seen.frame,
                Cause.UNEXPLAINED,
                seen.sender(),
                "A NAS MAC does not verify, and none of the usual causes fits: it is not another NAS COUNT, bearer, direction or algorithm.",
                "");
        Finding finding =
                diagnosis != null ? diagnosis.finding() : context.diagnoses > DIAGNOSES ? context.lastDiagnosis : null;
        if (finding != null) {
            context.lastDiagnosis = finding;
            context.anchor.confirmed = true;
            context.doubt = null;
        } else if (seen.losses > context.losses || context.doubt != null) {
            context.excused = context.excused == null ? unexplained : context.excused;
            finding = context.doubt != null && seen.losses == context.losses
                    ? context.doubt
                    : afterLoss(seen.frame, "A NAS MAC");
        } else {
            finding = unexplained;
        }
        state.add(finding.at(seen.frame));
        if (finding.severity() == Severity.UNCHECKED) {
            context.excusedUnchecked += finding.cause() == Cause.FRAMES_LOST ? 1 : 0;
            return Verdict.UNCHECKED;
        }
        state.report().nasFailed++;
        return Verdict.FAILED;
    }

    static Finding afterLoss(long frame, String what) {
        return Finding.unchecked(
                frame,
                Cause.FRAMES_LOST,
                what
                        + " does not verify, but the capture has lost frames just before it, and they may have changed the keys.",
                "Capture again without loss.");
    }

    private static byte @Nullable [] decipher(
            UeState state, Observation seen, NasContext context, long count, byte[] body) {
        byte[] plain = context.keys == null ? body : NasContext.decipher(context.keys, seen, count, body);
        if (context.keys != null && NasContext.looksPlain(plain)) {
            return plain;
        }
        if (!NasContext.looksPlain(body) || (context.keys == null && context.nea > 0)) {
            return null;
        }
        if (context.nea == 0) {
            return body;
        }
        state.add(
                context.nea == NasContext.UNKNOWN
                        ? SecurityModeCheck.nullCiphering(seen.frame)
                        : Finding.weakness(
                                seen.frame,
                                Cause.NULL_CIPHERING,
                                seen.sender(),
                                "A NAS message is marked as ciphered with NEA" + context.nea + ", but is in clear.",
                                ""));
        return body;
    }

    /** The IEs of an initial message that may not travel in clear are ciphered inside it (TS 24.501 4.4.6). */
    private static void decipherContainer(
            Observation seen, NasContext context, long count, NasMessage clear, byte[] message) {
        byte[] container = clear.find(NasIe.NAS_MESSAGE_CONTAINER);
        if (container == null || context.keys == null) {
            return;
        }
        byte[] plain = NasContext.decipher(context.keys, seen, count, container);
        for (int at = message.length - container.length; at >= 0 && NasContext.looksPlain(plain); at--) {
            if (Arrays.equals(message, at, at + container.length, container, 0, container.length)) {
                System.arraycopy(plain, 0, message, at, plain.length);
                return;
            }
        }
    }
}
