package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tamarin 1.8 or later. A job has all the claims of a case, each as the lemma of its name. */
final class Tamarin implements Prover {
    private static final Pattern VERSION = Pattern.compile("tamarin-prover ([0-9][\\w.]*\\w)");
    private static final String SUMMARY = "summary of summaries:";
    private static final Pattern LEMMA = Pattern.compile("(?m)^ *(\\w+) \\((?:all-traces|exists-trace)\\): (\\w+)");
    private static final String VERIFIED = "verified";

    @Override
    public String title() {
        return "Tamarin";
    }

    @Override
    public String program() {
        return "tamarin-prover";
    }

    @Override
    public String howToGet() {
        return "Get version 1.8 or later, with Maude, from https://tamarin-prover.com/.";
    }

    @Override
    public String versionArgument() {
        return "--version";
    }

    @Override
    public Pattern version() {
        return VERSION;
    }

    /** It gets one core, since jobs run side by side. Its check of patterns is off, since that fails on a busy machine. */
    @Override
    public List<String> arguments(String file) {
        return List.of("--prove", "--derivcheck-timeout=0", file, "+RTS", "-N1", "-A32m", "-RTS");
    }

    @Override
    public Reading read(Job job, Claim claim, String output) {
        String summary = output.contains(SUMMARY) ? output.substring(output.lastIndexOf(SUMMARY)) : "";
        if (summary.contains("wellformedness check")) {
            return Reading.unresolved("Tamarin finds the model not well-formed");
        }
        Map<String, String> lemmas = new LinkedHashMap<>();
        LEMMA.matcher(summary).results().forEach(lemma -> lemmas.put(lemma.group(1), lemma.group(2)));
        String name = claim.property().name();
        for (Map.Entry<String, String> lemma : lemmas.entrySet()) {
            if (!lemma.getKey().equals(name) && !lemma.getValue().equals(VERIFIED) && isAssumed(job, lemma.getKey())) {
                return Reading.unresolved(
                        "it may rest on the lemma " + lemma.getKey() + ", which Tamarin did not prove");
            }
        }
        return switch (lemmas.getOrDefault(name, "")) {
            case VERIFIED -> Reading.of(true);
            case "falsified" -> Reading.of(false);
            case "" -> Reading.unresolved("Tamarin gave no result for a lemma " + name);
            default -> Reading.unresolved("Tamarin's analysis is incomplete");
        };
    }

    /** Tamarin takes such a lemma for granted in other proofs, whether or not it holds. */
    private static boolean isAssumed(Job job, String lemma) {
        return Pattern.compile("lemma\\s+" + lemma + "\\s*\\[[^]]*\\b(reuse|sources|typing)\\b")
                .matcher(job.text())
                .find();
    }
}
