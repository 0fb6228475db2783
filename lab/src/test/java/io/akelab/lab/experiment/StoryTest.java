package io.akelab.lab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoryTest {
    private static final Evidence NOTHING = new Evidence(List.of(), List.of());

    @Test
    void theStoryNamesTheMessageAndTheKeyWhereTheRunsPart(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("story.html");
        JsonObject json = Cli.run("experiment", "target-secret", "--json", "--report", report)
                .succeeded()
                .json();
        JsonObject contrast = json.getAsJsonArray("contrasts").get(0).getAsJsonObject();
        assertThat(contrast.getAsJsonArray("partings").get(0).toString())
                .contains("in step 2", "gnb2 sends TargetSecretRequest to amf1");
        assertThat(contrast.getAsJsonArray("partings").get(1).toString())
                .contains("at the key k_gnb#2", "held by gnb1");
        assertThat(json.getAsJsonArray("verdicts").asList())
                .extracting(verdict -> verdict.getAsJsonObject().get("lab").getAsString())
                .containsExactly("yes", "no", "yes");
        assertThat(json.getAsJsonArray("runs")).hasSize(2);
        assertThat(Files.readString(report))
                .contains(json.get("claim").getAsString(), "TargetSecretRequest")
                .doesNotContain("\"parent_value\"", "\"payload\":");
    }

    @Test
    void anAnswerThatDiffersFromThePapersFailsUnlessItHasAReason() {
        Question question = Question.paperSaysYes("Does it?", "", seen -> Answer.of(false, "It does not."));
        assertThat(question.ask(NOTHING).ok()).isFalse();
        assertThat(question.differsBecause("The model differs.").ask(NOTHING).ok())
                .isTrue();
    }

    @Test
    void aQuestionThatNoRunAnswersIsUnknownAndFails() {
        Question.Answered answered = Question.paperLeavesOpen(
                        "Does it?",
                        "",
                        seen -> Answer.anyExposed(seen.run("absent").last("audit"), 1))
                .ask(NOTHING);
        assertThat(answered.answer().value()).isEqualTo(Answer.Value.UNKNOWN);
        assertThat(answered.ok()).isFalse();
    }

    @Test
    void eachExperimentHasItsOwnSectionOfTheManual() throws IOException {
        for (Experiment experiment : Experiment.ALL) {
            assertThat(Files.readAllLines(Cli.ROOT.resolve(experiment.manual())))
                    .as(experiment.section())
                    .anyMatch(line -> line.matches("#+ `?" + experiment.name() + "`?"));
            assertThat(experiment.questions())
                    .as("the questions of %s", experiment.name())
                    .isNotEmpty();
        }
    }

    @Test
    void aReportThatCannotBeWrittenIsRefusedBeforeTheRuns() {
        assertThat(Cli.run("experiment", "backhaul", "--report", "no/such/folder.html")
                        .refusal())
                .contains("its folder does not exist");
        assertThat(Cli.run("experiment", "--report", "list.html").refusal())
                .contains("needs the name of an experiment");
    }
}
