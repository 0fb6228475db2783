package io.akelab.testing.internal.nodes;

/** The end of a protected exchange that a test plays. */
public enum Side {
    UE,
    NETWORK;

    Side other() {
        return this == UE ? NETWORK : UE;
    }
}
