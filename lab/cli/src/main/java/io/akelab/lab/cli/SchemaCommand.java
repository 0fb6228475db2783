package io.akelab.lab.cli;

import io.akelab.lab.scenario.ScenarioSchema;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "schema", description = "Prints the JSON Schema of scenario and lab files, for editors.")
final class SchemaCommand implements Callable<Integer> {
    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        output.print(ScenarioSchema.generate());
        return 0;
    }
}
