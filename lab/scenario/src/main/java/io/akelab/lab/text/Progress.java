package io.akelab.lab.text;

import java.io.PrintWriter;
import java.util.Locale;

/** A progress bar on standard error. Away from a terminal it is a line for each phase, each further quarter and each ten seconds. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final int LOGGED_STEPS = 4;
    private static final int LOGGED_SECONDS = 10;
    private static final int DRAWN_STEPS = 200;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final PrintWriter err;
    private final boolean terminal = isTerminal();
    private String shown = "";
    private String timedPhase = "";
    private long phaseStartNanos;
    private double phaseStartDone;

    public Progress(PrintWriter err) {
        this.err = err;
    }

    /** {@code done} runs from 0 to 1. The time that is left is estimated from the phase's pace so far. */
    public void show(String phase, double done, String detail) {
        if (!phase.equals(timedPhase)) {
            timedPhase = phase;
            phaseStartNanos = System.nanoTime();
            phaseStartDone = done;
        }
        double seconds = (double) (System.nanoTime() - phaseStartNanos) / 1e9;
        boolean known = seconds >= 1 && done > phaseStartDone && done < 1;
        String left = known ? "about " + inWords(seconds * (1 - done) / (done - phaseStartDone)) + " left" : "";
        draw(phase, done, (long) seconds, detail + (detail.isEmpty() || left.isEmpty() ? "" : ", ") + left);
    }

    private static String inWords(double seconds) {
        return seconds < 100 ? (long) Math.ceil(seconds) + " s" : Math.round(seconds / 60) + " min";
    }

    private void draw(String phase, double done, long seconds, String detail) {
        double part = Math.max(0, Math.min(1, done));
        String state = phase + (int) (part * (terminal ? DRAWN_STEPS : LOGGED_STEPS)) + "/"
                + seconds / (terminal ? 1 : LOGGED_SECONDS);
        if (state.equals(shown)) {
            return;
        }
        shown = state;
        int filled = (int) (part * WIDTH);
        String line = String.format(
                        Locale.ROOT,
                        "%-10s [%s%s] %3d%%  %s",
                        phase,
                        "#".repeat(filled),
                        ".".repeat(WIDTH - filled),
                        (int) (100 * part),
                        detail)
                .stripTrailing();
        err.print(terminal ? CLEAR_LINE + line : line + System.lineSeparator());
        err.flush();
    }

    @Override
    public void close() {
        if (terminal && !shown.isEmpty()) {
            err.print(CLEAR_LINE);
            err.flush();
        }
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private static boolean isTerminal() {
        return Boolean.getBoolean("akelab.terminal");
    }
}
