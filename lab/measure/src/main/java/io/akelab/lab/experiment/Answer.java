package io.akelab.lab.experiment;

import io.akelab.proto.control.StepResult;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer to a question.
 *
 * @param seen the sentence that says what it rests on, with the run's own figures
 */
record Answer(Value value, String seen) {
    /** {@code UNKNOWN} is for a paper that leaves the question open, and for a run that does not settle it. */
    enum Value {
        YES,
        NO,
        UNKNOWN
    }

    static Answer of(boolean yes, String seen) {
        return new Answer(yes ? Value.YES : Value.NO, seen);
    }

    /** Whether an audit exposed all of these cell keys, which are counted from 1 as in {@code k_gnb#2}. */
    static Answer exposed(StepResult audit, int first, int last) {
        List<String> all = audit.getVerdictsList();
        if (last > all.size()) {
            return new Answer(Value.UNKNOWN, "The audit has only " + all.size() + " cell keys.");
        }
        List<String> verdicts = all.subList(first - 1, last);
        String seen = String.join(
                        ", ",
                        IntStream.range(first - 1, last)
                                .mapToObj(i -> audit.getAudit().getChain(i).getName() + " is " + all.get(i))
                                .toList())
                + ".";
        return verdicts.contains("unknown") && !verdicts.contains("safe")
                ? new Answer(Value.UNKNOWN, seen)
                : of(!verdicts.contains("safe"), seen);
    }

    /** Whether an audit exposed any cell key from this one on. */
    static Answer anyExposed(StepResult audit, int first) {
        List<String> verdicts = audit.getVerdictsList().stream().skip(first - 1).toList();
        long exposed = verdicts.stream().filter("exposed"::equals).count();
        String seen =
                "The audit derives " + exposed + " of " + verdicts.size() + (first > 1 ? " later" : "") + " cell keys.";
        return exposed == 0 && (verdicts.isEmpty() || verdicts.contains("unknown"))
                ? new Answer(Value.UNKNOWN, seen)
                : of(exposed > 0, seen);
    }
}
