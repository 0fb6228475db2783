package io.akelab.lab.internal.prove;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Claim.Difference;
import io.akelab.lab.internal.prove.model.Verdict;
import io.akelab.lab.internal.prove.prover.Answer;
import io.akelab.lab.internal.prove.staging.LabAnswer;
import io.akelab.lab.internal.prove.staging.LabAnswer.Outcome;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A claim, with what the prover and the lab say of it.
 *
 * @param lab null if the lab was not asked
 */
public record Finding(Claim claim, Answer answer, @Nullable LabAnswer lab) {
    public boolean differsFromPaper() {
        return isResolved() && claim.paperVerdict() == (isProved() ? Verdict.FALSIFIED : Verdict.PROVED);
    }

    public boolean differsFromLab() {
        return isResolved() && lab != null && lab.outcome() == (isProved() ? Outcome.BROKEN : Outcome.HOLDS);
    }

    /** The prover has found an attack on a protocol that is not a weakened twin, and the lab has not shown it. */
    public boolean isUnstagedAttack() {
        return answer.verdict() == Verdict.FALSIFIED
                && !claim.property().reachability()
                && !claim.in().twin()
                && lab != null
                && lab.outcome() != Outcome.BROKEN;
    }

    /** The known differences that apply. */
    public List<Difference> differences() {
        return Stream.of(
                        differsFromPaper() ? claim.paperDifference() : null,
                        differsFromLab() || isUnstagedAttack() ? claim.labDifference() : null)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A sentence for each reason why this claim fails the run. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        if (lab != null && lab.outcome() == Outcome.FAILED) {
            problems.add(lab.evidence());
        }
        if (!isResolved()) {
            problems.add(answer.reason());
            return problems;
        }
        if (claim.property().reachability() && !isProved() && claim.paperDifference() == null) {
            problems.add("no such run exists, so the other claims of this case may hold for no reason");
        } else if (differsFromPaper() != (claim.paperDifference() != null)) {
            problems.add(
                    differsFromPaper()
                            ? "the prover and the paper disagree, and nothing explains it"
                            : "the claims file explains a difference from the paper, and there is none");
        }
        if (claim.in().twin() && !claim.property().reachability() && isProved()) {
            problems.add("it holds even in the weakened twin, so its proof shows nothing");
        }
        if (differsFromLab() && claim.labDifference() == null) {
            problems.add("the prover and the lab disagree, and nothing explains it");
        } else if (lab != null && claim.labDifference() != null && !differsFromLab() && !isUnstagedAttack()) {
            problems.add("the claims file explains a difference from the lab, and there is none");
        }
        return problems;
    }

    private boolean isResolved() {
        return answer.verdict() != Verdict.UNRESOLVED;
    }

    private boolean isProved() {
        return answer.verdict() == Verdict.PROVED;
    }

    String paperVerdict() {
        return claim.paperVerdict() == null ? "not_stated" : Names.of(claim.paperVerdict());
    }

    /** What the lab could not finish is unknown. */
    String labVerdict() {
        return Names.of(
                lab == null ? Outcome.NOT_STAGED : lab.outcome() == Outcome.FAILED ? Outcome.UNKNOWN : lab.outcome());
    }
}
