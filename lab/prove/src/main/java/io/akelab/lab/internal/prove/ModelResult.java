package io.akelab.lab.internal.prove;

import io.akelab.lab.internal.prove.model.Model;
import java.util.List;

/**
 * The findings of one model.
 *
 * @param drift a sentence for each way in which the model and the lab's runs differ
 */
record ModelResult(Model model, List<Finding> findings, List<String> drift) {
    boolean ok() {
        return drift.isEmpty()
                && findings.stream().allMatch(finding -> finding.problems().isEmpty());
    }
}
