package io.akelab.lab.internal.prove;

import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Models;
import io.akelab.runtime.config.Names;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The claims of one model that the command line asks for. */
record Selection(Model model, List<Claim> claims) {
    /** {@code name} is empty, a paper, {@code MODEL[/CASE[/PROPERTY]]} or a claims file. */
    static List<Selection> of(String name) {
        if (Models.isFile(name)) {
            Model model = Models.ofFile(Path.of(name));
            return List.of(new Selection(model, model.claims()));
        }
        List<Model> all = Models.all();
        List<Selection> chosen = all.stream()
                .map(model -> new Selection(
                        model,
                        model.claims().stream()
                                .filter(claim -> name.isEmpty()
                                        || name.equals(model.paper())
                                        || (claim.id() + "/").startsWith(name + "/"))
                                .toList()))
                .filter(selection -> !selection.claims.isEmpty())
                .toList();
        if (chosen.isEmpty()) {
            throw unknown(name, all);
        }
        return chosen;
    }

    /** Names the first part of the name that is wrong. */
    private static InputException unknown(String name, List<Model> all) {
        String[] parts = name.split("/", 3);
        List<Claim> claims = all.stream()
                .filter(model -> model.name().equals(parts[0]))
                .flatMap(model -> model.claims().stream())
                .toList();
        if (claims.isEmpty()) {
            return new InputException(Names.unknown(
                            "model or paper",
                            parts[0],
                            all.stream()
                                    .flatMap(model -> Stream.of(model.name(), model.paper()))
                                    .distinct()
                                    .toList())
                    + " ('akelab prove --list' lists them)");
        }
        List<Claim> inCase = claims.stream()
                .filter(claim -> claim.in().name().equals(parts[1]))
                .toList();
        return new InputException(
                inCase.isEmpty()
                        ? Names.unknown(
                                "case",
                                parts[1],
                                claims.stream()
                                        .map(claim -> claim.in().name())
                                        .distinct()
                                        .toList())
                        : Names.unknown(
                                "claim",
                                parts[2],
                                inCase.stream()
                                        .map(claim -> claim.property().name())
                                        .toList()));
    }

    boolean isWhole() {
        return claims.size() == model.claims().size();
    }

    List<Job> jobs() {
        return model.jobs().stream()
                .filter(job -> !Collections.disjoint(job.claims(), claims))
                .toList();
    }
}
