package io.akelab.lab.control.events;

import io.akelab.proto.control.Event;
import io.akelab.runtime.node.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * What a watcher wants of the events.
 *
 * @param background it gives way to a load or a measurement, and hears nothing of their UEs meanwhile
 */
public record Interest(boolean showKeys, boolean proof, boolean steps, boolean background) {
    /** The event as this watcher may see it; null if it is not for this watcher. */
    public @Nullable Event select(Event event) {
        if (event.hasStep() && !steps) {
            return null;
        }
        if (!proof
                && (event.hasClaim()
                        || event.hasProtection()
                        || event.hasContext()
                        || event.getNote().getTopic().equals(Procedure.TIMER_EXPIRED)
                        || event.getFrame().getUserPlane())) {
            return null;
        }
        if (!(showKeys && proof) && !event.getFrame().getPayload().isEmpty()) {
            return event.toBuilder()
                    .setFrame(event.getFrame().toBuilder().clearPayload())
                    .build();
        }
        if (!showKeys && !event.getDerivation().getValue().isEmpty()) {
            return event.toBuilder()
                    .setDerivation(event.getDerivation().toBuilder()
                            .clearValue()
                            .clearParentValue()
                            .clearSecretInput())
                    .build();
        }
        return event;
    }
}
