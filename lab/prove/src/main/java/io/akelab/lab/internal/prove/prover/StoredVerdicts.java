package io.akelab.lab.internal.prove.prover;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Verdict;
import io.akelab.runtime.config.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code NAME.verdicts.json}: what a prover said of a model, with the prover's version and the model's hash. */
public final class StoredVerdicts {
    private StoredVerdicts() {}

    public static String fileName(Model model) {
        return model.name() + ".verdicts.json";
    }

    /** An answer for each claim. All are unresolved if there is no file, or if the model has changed since it was written. */
    public static Map<Claim, Answer> read(Model model) {
        Optional<YamlValue> file =
                model.folder().find(fileName(model)).map(found -> YamlValue.parse(found.place(), found.text()));
        boolean current = file.filter(root -> root.at("sha256").text().equals(model.sha256()))
                .isPresent();
        Map<String, YamlValue> verdicts =
                current ? file.orElseThrow().at("verdicts").entries() : Map.of();
        Map<Claim, Answer> answers = new LinkedHashMap<>();
        for (Claim claim : model.claims()) {
            YamlValue word = verdicts.get(claim.id());
            answers.put(
                    claim,
                    word == null
                            ? new Answer(
                                    Verdict.UNRESOLVED,
                                    file.isPresent() && !current
                                            ? "the model has changed since its verdicts were stored"
                                            : "no verdict is stored",
                                    "",
                                    false)
                            : new Answer(
                                    verdict(word),
                                    "",
                                    file.orElseThrow().at("version").text(),
                                    false));
        }
        return answers;
    }

    private static Verdict verdict(YamlValue word) {
        return Stream.of(Verdict.PROVED, Verdict.FALSIFIED)
                .filter(verdict -> Names.of(verdict).equals(word.text()))
                .findFirst()
                .orElseThrow(() -> word.error("expected proved or falsified"));
    }

    /** Whether a prover of a known version has just resolved every claim of the model. Nothing less is stored. */
    public static boolean canStore(Model model, Map<Claim, Answer> answers) {
        return model.claims().stream()
                .map(answers::get)
                .allMatch(answer -> answer != null
                        && answer.fresh()
                        && !answer.version().isEmpty()
                        && answer.verdict() != Verdict.UNRESOLVED);
    }

    /** Replaces the file in one step. */
    public static void write(Model model, Map<Claim, Answer> answers, Path directory) {
        if (!canStore(model, answers)) {
            throw new IllegalArgumentException("only a whole fresh run of " + model.name() + " is stored");
        }
        JsonObject json = new JsonObject();
        JsonObject verdicts = new JsonObject();
        json.addProperty("prover", Names.of(model.language()));
        for (Claim claim : model.claims()) {
            Answer answer = requireNonNull(answers.get(claim));
            json.addProperty("version", answer.version());
            verdicts.addProperty(claim.id(), Names.of(answer.verdict()));
        }
        json.addProperty("sha256", model.sha256());
        json.add("verdicts", verdicts);
        Path file = directory.resolve(fileName(model));
        try {
            Path written = Files.writeString(directory.resolve(fileName(model) + ".new"), Json.indented(json) + "\n");
            Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new InputException(file + ": the verdicts cannot be written: " + e.getMessage());
        }
    }
}
