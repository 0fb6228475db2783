package io.akelab.lab.internal.prove;

import static io.akelab.lab.internal.prove.TinyModel.CLAIMS;
import static io.akelab.lab.internal.prove.TinyModel.SOURCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Verdict;
import io.akelab.lab.internal.prove.prover.Answer;
import io.akelab.lab.internal.prove.prover.Prover;
import io.akelab.lab.internal.prove.staging.LabAnswer;
import io.akelab.lab.internal.prove.staging.LabAnswer.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a prover's output is read, and how its verdict is held against the paper's and the lab's. */
class VerdictsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secret | RESULT not attacker(s[]) is true.                             | PROVED
            secret | RESULT not attacker(s[]) is false.                            | FALSIFIED
            secret | RESULT not attacker(s[]) cannot be proved.                    | UNRESOLVED
            secret | RESULT Weak secret s is true.                                 | PROVED
            secret | RESULT a is true.;RESULT b cannot be proved.                  | UNRESOLVED
            secret | RESULT a cannot be proved.;RESULT b is false.                 | FALSIFIED
            secret | RESULT inj-event(a) is false.;RESULT (but event(a) is true.)  | FALSIFIED
            secret | RESULT inj-event(a) cannot be proved.;RESULT (but a is true.) | UNRESOLVED
            secret | It is true.                                                   | UNRESOLVED
            runs   | RESULT not event(Done) is false.                              | PROVED
            runs   | RESULT not event(Done) is true.                               | FALSIFIED
            runs   | RESULT not event(Done) cannot be proved.                      | UNRESOLVED
            """)
    void proVerif(String property, String output, Verdict verdict) {
        assertThat(read(TinyModel.of(folder, SOURCE, CLAIMS), property, output)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secret (all-traces): verified (4 steps)                                        | PROVED
            secret (all-traces): falsified - found trace (4 steps)                         | FALSIFIED
            secret (all-traces): analysis incomplete (1 steps)                             | UNRESOLVED
            other_secret (all-traces): verified (4 steps)                                  | UNRESOLVED
            WARNING: 1 wellformedness check failed!;secret (all-traces): verified          | UNRESOLVED
            helper (all-traces): falsified - found trace;secret (all-traces): verified     | UNRESOLVED
            runs (exists-trace): falsified - no trace found;secret (all-traces): verified  | PROVED
            """)
    void tamarin(String summary, Verdict verdict) {
        Model model = TinyModel.of(
                folder, "lemma helper [use_induction, reuse]:\n" + SOURCE, CLAIMS.replace(".pv", ".spthy"));
        assertThat(read(model, "secret", "secret (all-traces): verified;summary of summaries:;" + summary))
                .isEqualTo(verdict);
    }

    private static Verdict read(Model model, String property, String output) {
        Job job = model.jobs().get(0);
        return Prover.of(model.language())
                .read(job, TinyModel.claim(model, "sound/" + property), output.replace(';', '\n'))
                .verdict();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sound/secret | PROVED     | HOLDS      |
            sound/secret | PROVED     | UNKNOWN    |
            sound/secret | PROVED     | BROKEN     | the prover and the lab disagree
            sound/secret | FALSIFIED  | BROKEN     | the prover and the paper disagree
            sound/secret | UNRESOLVED | HOLDS      | the reason
            sound/secret | PROVED     | FAILED     | the evidence
            sound/runs   | FALSIFIED  | NOT_STAGED | no such run exists
            leaky/secret | FALSIFIED  | NOT_STAGED |
            leaky/secret | FALSIFIED  | HOLDS      | the prover and the lab disagree
            leaky/secret | PROVED     | NOT_STAGED | it holds even in the weakened twin
            """)
    void aDisagreementFails(String claim, Verdict verdict, Outcome lab, String problem) {
        List<String> problems = finding(CLAIMS, claim, verdict, lab).problems();
        if (problem == null) {
            assertThat(problems).isEmpty();
        } else {
            assertThat(problems).singleElement().asString().startsWith(problem);
        }
    }

    @Test
    void anExplanationExcusesItsOwnDisagreementAndFailsWithoutOne() {
        String claims = CLAIMS.replace("[secret]}}", "[secret]}, differs: {my-reason: [secret]}}")
                + "differences: {my-reason: {with: paper, why: Because.}}";
        assertThat(finding(claims, "sound/secret", Verdict.FALSIFIED, Outcome.BROKEN)
                        .problems())
                .isEmpty();
        assertThat(finding(claims, "sound/secret", Verdict.FALSIFIED, Outcome.HOLDS)
                        .problems())
                .singleElement()
                .asString()
                .contains("the lab disagree");
        assertThat(finding(claims, "sound/secret", Verdict.PROVED, Outcome.HOLDS)
                        .problems())
                .singleElement()
                .asString()
                .contains("and there is none");
        assertThat(finding(claims.replace("with: paper", "with: lab"), "sound/secret", Verdict.PROVED, Outcome.BROKEN)
                        .problems())
                .isEmpty();
    }

    private Finding finding(String claims, String claim, Verdict verdict, Outcome lab) {
        return new Finding(
                TinyModel.claim(TinyModel.of(folder, SOURCE, claims), claim),
                new Answer(verdict, "the reason", "1", true),
                new LabAnswer(lab, "the evidence"));
    }
}
