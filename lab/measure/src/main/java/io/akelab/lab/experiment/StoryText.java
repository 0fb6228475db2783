package io.akelab.lab.experiment;

import java.io.PrintWriter;
import java.util.stream.Collectors;

/** An experiment's story for a terminal. */
final class StoryText {
    static final int WIDTH = 116;

    private static final int ORDER = 30;
    private static final int SIDE = 38;

    private StoryText() {}

    static void print(PrintWriter out, Story story) {
        story.contrasts().forEach(contrast -> print(out, contrast));
        out.println();
        if (!story.verdicts().isEmpty()) {
            WrappedColumns table = new WrappedColumns(out, 48, 18, 7, 37);
            table.row("Verdict", "Paper", "Lab", "Seen in the runs");
            story.verdicts().forEach(verdict -> print(table, verdict));
            out.println();
        }
        String section = story.experiment().section();
        new WrappedColumns(out, WIDTH).row(story.conclusion() + " A run is evidence, not a proof.");
        if (!section.isEmpty()) {
            out.println(section + " explains this experiment.");
        }
    }

    private static void print(PrintWriter out, Contrast contrast) {
        out.println();
        WrappedColumns table = new WrappedColumns(out, 4, ORDER, SIDE, SIDE);
        table.row("", "", contrast.left().title(), contrast.right().title());
        table.row("", "", "-".repeat(SIDE), "-".repeat(SIDE));
        for (int i = 0; i < contrast.rows().size(); i++) {
            Contrast.Row row = contrast.rows().get(i);
            table.row((row.differs() ? "* " : "  ") + (i + 1), row.order(), row.leftText(), row.rightText());
        }
        for (Parting parting : contrast.partings()) {
            out.println();
            table.row("", "They part " + parting.where() + ":", lines(parting.left()), lines(parting.right()));
        }
    }

    private static String lines(Parting.Side side) {
        return side.lines().stream().map(line -> "- " + line).collect(Collectors.joining("\n"));
    }

    private static void print(WrappedColumns table, Question.Answered verdict) {
        Question question = verdict.question();
        String paper = question.paper() == Answer.Value.UNKNOWN ? "open" : Story.word(question.paper());
        String why = !verdict.differs()
                ? ""
                : question.difference().isEmpty()
                        ? " FAIL: nothing known explains this difference."
                        : " " + question.difference();
        table.row(
                "- " + question.text(),
                paper + (question.place().isEmpty() ? "" : " (" + question.place() + ")"),
                Story.word(verdict.answer().value()) + (verdict.differs() ? " *" : ""),
                verdict.answer().seen() + why);
    }
}
