package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import java.util.List;
import java.util.regex.Pattern;

/** ProVerif 2.05 or later. A job has one claim, which may take several queries. */
final class ProVerif implements Prover {
    private static final Pattern VERSION = Pattern.compile("(?i)proverif ([0-9][\\w.]*\\w)");

    @Override
    public String title() {
        return "ProVerif";
    }

    @Override
    public String program() {
        return "proverif";
    }

    @Override
    public String howToGet() {
        return "Get version 2.05 or later from https://bblanche.gitlabpages.inria.fr/proverif/.";
    }

    @Override
    public String versionArgument() {
        return "-help";
    }

    @Override
    public Pattern version() {
        return VERSION;
    }

    @Override
    public List<String> arguments(String file) {
        return List.of(file);
    }

    /** A query about an event says that it is unreachable, so a reachability claim is proved where its query is false. */
    @Override
    public Reading read(Job job, Claim claim, String output) {
        // A line in parentheses is a remark on the result before it.
        List<String> results = output.lines()
                .filter(line -> line.startsWith("RESULT ") && !line.startsWith("RESULT ("))
                .toList();
        String good = claim.property().reachability() ? " is false" : " is true";
        String bad = claim.property().reachability() ? " is true" : " is false";
        if (results.isEmpty()) {
            return Reading.unresolved("ProVerif gave no result");
        }
        if (results.stream().anyMatch(line -> says(line, bad))) {
            return Reading.of(false);
        }
        return results.stream().allMatch(line -> says(line, good))
                ? Reading.of(true)
                : Reading.unresolved("ProVerif says that it cannot be proved, and found no trace");
    }

    private static boolean says(String line, String verdict) {
        return line.endsWith(verdict + ".") || line.endsWith(verdict + " (bad not derivable).");
    }
}
