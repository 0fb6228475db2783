package io.akelab.spi;

import io.akelab.crypto.Key;
import org.jspecify.annotations.Nullable;

/** One UE as a node knows it. Events about the UE go through this, and a variant keeps its state for the UE here. */
public interface Ue {
    /** Adds a sentence to the step's notes, and counts it in the metrics under its topic. */
    void note(String topic, String text);

    /** Tells the agreement checker that this node has taken a key of the variant's own out of another's message. */
    void received(String kind, Key key, String from);

    /** {@link KeyStep#derive} calls this. */
    void derived(KeyStep.Run run);

    /** Keeps an object for as long as the node keeps the UE, in place of any other of its class. */
    void keep(Object state);

    /** The object of exactly this class that has been kept, or null. */
    <T> @Nullable T kept(Class<T> type);
}
