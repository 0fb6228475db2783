package io.akelab.runtime.node;

import io.akelab.proto.control.Attacker;
import io.akelab.proto.control.Event;

/** A frame that an active attacker has read or made. {@code from} is the node in whose name it travels. */
record AttackedFrame(String from, SentFrame frame, Attacker attacker) implements Events.Content {
    @Override
    public void writeTo(Event.Builder event, boolean showKeys) {
        frame.writeTo(event, showKeys);
        event.setNode(from).getFrameBuilder().setAttacker(attacker);
    }
}
