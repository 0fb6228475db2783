package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Language;
import io.akelab.lab.internal.prove.model.Verdict;
import java.util.List;
import java.util.regex.Pattern;

/** How one prover is called, and how its output is read. */
public interface Prover {
    /** A verdict, and the reason if that is unresolved. */
    record Reading(Verdict verdict, String reason) {
        static Reading of(boolean proved) {
            return new Reading(proved ? Verdict.PROVED : Verdict.FALSIFIED, "");
        }

        static Reading unresolved(String reason) {
            return new Reading(Verdict.UNRESOLVED, reason);
        }
    }

    static Prover of(Language language) {
        return switch (language) {
            case PROVERIF -> new ProVerif();
            case TAMARIN -> new Tamarin();
        };
    }

    /** Its name in a sentence. */
    String title();

    /** The name of its executable. */
    String program();

    /** A sentence on where a user gets it. */
    String howToGet();

    /** The argument that makes it print its version. */
    String versionArgument();

    /** Finds the version in that output, as its first group. */
    Pattern version();

    List<String> arguments(String file);

    /** What a run that ended normally says of one of its claims. Anything but a clear verdict is unresolved. */
    Reading read(Job job, Claim claim, String output);
}
