package io.akelab.runtime.node;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.Outcome;

/** What a procedure notes of a change of state, from which its event is built later. */
record StateChange(
        long id, String procedure, String kind, String state, Outcome outcome, String cause, String reason, long nanos)
        implements Events.Content {
    @Override
    public void writeTo(Event.Builder event, boolean showKeys) {
        event.getTransitionBuilder()
                .setId(id)
                .setProcedure(procedure)
                .setKind(kind)
                .setState(state)
                .setOutcome(outcome)
                .setCause(cause)
                .setReason(reason)
                .setMicros(nanos / 1000);
    }

    @Override
    public String work() {
        return outcome == Outcome.OUTCOME_UNSPECIFIED ? "" : procedure + "/" + kind + "/" + cause;
    }
}
