package io.akelab.lab.sim;

import com.google.protobuf.TextFormat;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.Transition;
import io.akelab.runtime.config.Names;
import java.util.Locale;
import java.util.function.Consumer;

/** Prints a schedule line by line: orders, messages, keys and outcomes, each with its virtual time in seconds. */
final class Ladder {
    private static final TextFormat.Printer PRINTER = TextFormat.printer().emittingSingleLine(true);

    private final Consumer<String> out;
    private final VirtualClock clock;

    Ladder(Consumer<String> out, VirtualClock clock) {
        this.out = out;
        this.clock = clock;
    }

    static String text(com.google.protobuf.MessageOrBuilder message) {
        return PRINTER.printToString(message).strip();
    }

    void line(String node, String text) {
        out.accept(String.format(Locale.ROOT, "%11.6f %-7s %s", clock.now() / 1e9, node, text));
    }

    void event(Event event) {
        String text = switch (event.getEventCase()) {
            case FRAME -> frame(event.getFrame());
            case TRANSITION -> "    " + transition(event.getTransition());
            case DERIVATION -> derivation(event.getDerivation());
            case NOTE -> "    ! " + event.getNote().getText();
            case CLAIM ->
                "    " + Names.of(event.getClaim().getClaim()) + " "
                        + event.getClaim().getKey() + " " + event.getClaim().getFingerprint() + " with "
                        + event.getClaim().getPeer();
            case CONTEXT ->
                "    " + (event.getContext().getReleased() ? "released " : "made ")
                        + event.getContext().getKind() + " "
                        + event.getContext().getId();
            default -> "";
        };
        if (!text.isEmpty()) {
            line(event.getNode(), event.getAliasesCount() == 0 ? text : text + "  " + event.getAliasesList());
        }
    }

    private static String frame(Frame frame) {
        return "--> " + frame.getTo() + " " + frame.getMessage()
                + (frame.getCarries().isEmpty() ? "" : "(" + frame.getCarries() + ")")
                + (frame.getFate().isEmpty() ? "" : " " + frame.getFate().toUpperCase(Locale.ROOT));
    }

    private static String transition(Transition transition) {
        return transition.getProcedure() + "#" + transition.getId()
                + switch (transition.getOutcome()) {
                    case OUTCOME_SUCCESS -> " succeeded";
                    case OUTCOME_FAILURE -> " FAILED: " + transition.getReason();
                    default -> " awaits " + transition.getState();
                };
    }

    /** Algorithm keys follow from their parent, and would only lengthen the ladder. */
    private static String derivation(KeyDerivation derivation) {
        return derivation.containsInputs("algorithm")
                ? ""
                : "    " + derivation.getKey() + " " + derivation.getFingerprint() + " from " + derivation.getParent()
                        + " " + derivation.getParentFingerprint();
    }
}
