package io.akelab.lab.internal.prove.model;

import java.util.List;
import java.util.Set;

/**
 * A model and its claims.
 *
 * @param folder where its scenarios and stored verdicts are
 * @param leavesOut the derivations and messages of the lab's runs that the model knowingly lacks
 * @param sha256 of its files and of what each job asks, so it changes whenever a verdict could
 */
public record Model(
        String name,
        String paper,
        String title,
        Language language,
        Folder folder,
        Set<String> leavesOut,
        List<Job> jobs,
        String sha256) {
    public List<Claim> claims() {
        return jobs.stream().flatMap(job -> job.claims().stream()).toList();
    }
}
