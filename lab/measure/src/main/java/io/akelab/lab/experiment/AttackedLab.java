package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import com.google.protobuf.Message;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Step;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.scenario.StepType;
import io.akelab.lab.text.StepText;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.StepResult;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One lab of an experiment, with an attacker on its links. The steps until {@link #endStory} are shown side by side. */
final class AttackedLab implements AutoCloseable {
    /** The rule of an attacker that lets everything pass. */
    static final Consumer<Heard> LISTENS = message -> {};

    final LabClient client;
    final AttackerClient attacker;
    private final Stage stage;
    private final String name;
    private final String title;
    private final LocalLab lab;
    private final Runner runner;
    private @Nullable Observation observation;

    AttackedLab(Stage stage, String name, String title, LabSpec spec, InterceptStart.Builder attack) {
        this.stage = stage;
        this.name = name;
        this.title = title;
        lab = stage.start(spec);
        LabClient connected = null;
        try {
            connected = lab.connect();
            client = connected;
            runner = stage.runner(client);
            observation = stage.observe(client, spec);
            attacker = new AttackerClient(client, attack);
        } catch (RuntimeException failure) {
            if (connected != null) {
                connected.close();
            }
            lab.close();
            throw failure;
        }
        if (stage.showsSteps()) {
            stage.print(out -> out.printf("%n%s%n", title));
        }
    }

    /** Runs a step while the attacker follows a rule. The step may fail, since that is what some attacks do to it. */
    StepResult attacked(String step, Message.Builder request, Consumer<Heard> rule) {
        StepOutcome outcome = attacker.during(() -> runner.run(Step.of(StepType.named(step), request.build())), rule);
        if (outcome.invalid()) {
            throw new LabException(outcome.result().getReason());
        }
        if (observation != null) {
            observation.add(outcome);
            if (stage.showsSteps()) {
                stage.print(out -> StepText.print(out, outcome));
            }
        }
        return outcome.result();
    }

    /** The same for a step that has to succeed, or the run would show nothing. */
    StepResult run(String step, Message.Builder request, Consumer<Heard> rule) {
        StepResult result = attacked(step, request, rule);
        if (!result.getOk()) {
            throw new LabException("in the run " + name + ", " + step + " failed: " + result.getReason());
        }
        return result;
    }

    /** A registration in which the UE names itself by a SUCI. */
    static RegisterRequest.Builder withSuci(String ue, String cell) {
        return RegisterRequest.newBuilder().setUe(ue).setCell(cell).setForget(true);
    }

    /** Keeps the steps so far for the story. Later ones only add to the figures. */
    void endStory() {
        if (observation != null) {
            stage.keep(observation.finish(name, title));
            observation = null;
        }
    }

    /** The start of the trial's result. */
    JsonObject finish() {
        endStory();
        JsonObject json = new JsonObject();
        json.addProperty("ok", true);
        json.addProperty("scenario", name);
        json.addProperty("title", title);
        return json;
    }

    @Override
    public void close() {
        try (lab;
                client) {
            attacker.close();
        }
    }
}
