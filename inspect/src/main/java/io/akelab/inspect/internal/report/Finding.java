package io.akelab.inspect.internal.report;

import java.util.List;

/**
 * Something that is wrong, weak or unchecked.
 *
 * @param frame where it first shows
 * @param text what was seen, in sentences
 * @param fix what to do about it; may be empty
 * @param times how often the UE has a finding of this cause, severity and side
 */
public record Finding(long frame, Cause cause, Severity severity, Side side, String text, String fix, int times) {
    public static Finding failure(long frame, Cause cause, Side side, String text, String fix) {
        return new Finding(frame, cause, Severity.FAILURE, side, text, fix, 1);
    }

    public static Finding warning(long frame, Cause cause, Side side, String text, String fix) {
        return new Finding(frame, cause, Severity.WARNING, side, text, fix, 1);
    }

    public static Finding weakness(long frame, Cause cause, Side side, String text, String fix) {
        return new Finding(frame, cause, Severity.WEAKNESS, side, text, fix, 1);
    }

    public static Finding unchecked(long frame, Cause cause, String text, String fix) {
        return new Finding(
                frame,
                cause,
                Severity.UNCHECKED,
                cause == Cause.NO_KEY || cause == Cause.NO_SUPI ? Side.INPUT : Side.UNKNOWN,
                text,
                fix,
                1);
    }

    public Finding at(long otherFrame) {
        return new Finding(otherFrame, cause, severity, side, text, fix, times);
    }

    /** This finding with another severity, and a sentence that says why. */
    public Finding as(Severity other, String because) {
        return new Finding(frame, cause, other, side, text + " " + because, fix, times);
    }

    /** Adds this finding to a list, in which its repeats are only counted. */
    public void addTo(List<Finding> findings) {
        for (int i = 0; i < findings.size(); i++) {
            Finding old = findings.get(i);
            if (old.cause == cause && old.severity == severity && old.side == side) {
                Finding first = old.frame <= frame ? old : this;
                findings.set(
                        i, new Finding(first.frame, cause, severity, side, first.text, first.fix, old.times + times));
                return;
            }
        }
        findings.add(this);
    }
}
