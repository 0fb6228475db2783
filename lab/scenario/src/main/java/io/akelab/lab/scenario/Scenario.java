package io.akelab.lab.scenario;

import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import java.nio.file.Path;
import java.util.List;

/**
 * A lab and the steps to run in it.
 *
 * @param rounds with repeats written out; the steps of one round are ordered at once
 */
public record Scenario(LabFile lab, List<List<Step>> rounds) {
    public static Scenario read(Path file) {
        return of(YamlValue.read(file));
    }

    public static Scenario of(YamlValue root) {
        return new Scenario(LabFile.of(root), StepReader.rounds(root.at(LabFile.STEPS)));
    }

    public int stepCount() {
        return rounds.stream().mapToInt(List::size).sum();
    }
}
