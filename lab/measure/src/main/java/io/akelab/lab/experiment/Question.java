package io.akelab.lab.experiment;

import java.util.NoSuchElementException;
import java.util.function.Function;

/**
 * One line of an experiment's verdict: a question with the answer yes or no, what the paper says, and how the lab's
 * answer follows from the runs.
 *
 * @param place where the paper says so, such as {@code lemma 17}
 * @param difference why the lab answers otherwise, where it is known to; else empty
 */
record Question(String text, Answer.Value paper, String place, Function<Evidence, Answer> lab, String difference) {
    /** A question beside the lab's answer. */
    record Answered(Question question, Answer answer) {
        boolean differs() {
            return question.paper != Answer.Value.UNKNOWN
                    && answer.value() != Answer.Value.UNKNOWN
                    && question.paper != answer.value();
        }

        /** The lab has an answer, and any difference from the paper's has a reason. */
        boolean ok() {
            return answer.value() != Answer.Value.UNKNOWN && (!differs() || !question.difference.isEmpty());
        }
    }

    static Question paperSaysYes(String text, String place, Function<Evidence, Answer> lab) {
        return new Question(text, Answer.Value.YES, place, lab, "");
    }

    static Question paperSaysNo(String text, String place, Function<Evidence, Answer> lab) {
        return new Question(text, Answer.Value.NO, place, lab, "");
    }

    static Question paperLeavesOpen(String text, String place, Function<Evidence, Answer> lab) {
        return new Question(text, Answer.Value.UNKNOWN, place, lab, "");
    }

    /** Without such a reason, an answer that differs from the paper's fails the experiment. */
    Question differsBecause(String reason) {
        return new Question(text, paper, place, lab, reason);
    }

    Answered ask(Evidence evidence) {
        try {
            return new Answered(this, lab.apply(evidence));
        } catch (NoSuchElementException missing) {
            return new Answered(
                    this, new Answer(Answer.Value.UNKNOWN, "It is unknown, because " + missing.getMessage() + "."));
        }
    }
}
