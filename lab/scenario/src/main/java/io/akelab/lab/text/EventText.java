package io.akelab.lab.text;

import io.akelab.lab.files.Json;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.Transition;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.util.StringJoiner;

/** One event in words. */
public final class EventText {
    private EventText() {}

    /** The node, with {@code ue} for a UE simulator. */
    public static String party(String node) {
        return node.matches("ue-sim[0-9]*") ? Topology.UE : node;
    }

    /** What happened, without the time and the node. */
    public static String of(Event event) {
        return switch (event.getEventCase()) {
            case FRAME ->
                "-> " + party(event.getFrame().getTo()) + "  " + message(event.getFrame()) + ", "
                        + Names.of(event.getFrame().getLink()) + ", "
                        + event.getFrame().getBytes() + " bytes";
            case TRANSITION -> transition(event.getTransition());
            case DERIVATION -> formula(event.getDerivation()) + " = " + value(event.getDerivation());
            case NOTE -> event.getNote().getText();
            case DROPPED -> "missed " + event.getDropped() + " events";
            default -> Json.oneLine(Json.of(event));
        };
    }

    static String message(Frame frame) {
        return frame.getMessage()
                + (frame.getCarries().isEmpty() ? "" : " [" + frame.getCarries() + "]")
                + (fate(frame).isEmpty() ? "" : " (" + fate(frame) + ")");
    }

    private static String fate(Frame frame) {
        if (!frame.hasAttacker()) {
            return frame.getFate();
        }
        return switch (frame.getFate()) {
            case "" -> "read by the attacker";
            case "dropped", "delayed", "replaced", "injected" -> frame.getFate() + " by the attacker";
            default -> "read by the attacker, " + frame.getFate();
        };
    }

    static String formula(KeyDerivation derivation) {
        StringJoiner inputs = new StringJoiner(", ", derivation.getKey() + " = KDF(", ")");
        inputs.add(derivation.getParent());
        derivation.getInputsMap().forEach((name, value) -> inputs.add(name + " " + value));
        if (!derivation.getSecretInput().isEmpty()) {
            inputs.add("sync input " + derivation.getSecretInput());
        }
        return inputs.toString();
    }

    private static String value(KeyDerivation derivation) {
        return derivation.getValue().isEmpty() ? "#" + derivation.getFingerprint() : derivation.getValue();
    }

    private static String transition(Transition transition) {
        String procedure = transition.getProcedure()
                + (transition.getKind().isEmpty() || transition.getKind().equals(transition.getProcedure())
                        ? ""
                        : " (" + transition.getKind() + ")");
        return switch (transition.getOutcome()) {
            case OUTCOME_SUCCESS -> procedure + " done in " + Table.number((double) transition.getMicros()) + " us";
            case OUTCOME_FAILURE -> procedure + " failed: " + transition.getReason();
            default -> procedure + ": " + transition.getState();
        };
    }
}
