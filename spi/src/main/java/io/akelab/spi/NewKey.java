package io.akelab.spi;

import io.akelab.crypto.Key;

/** The key that a handover is about to give the target cell. Both ends must replace it in the same way, or neither. */
public interface NewKey {
    /** The standard's K_NG-RAN*, or what an earlier variant has made of it. */
    Key key();

    /** The NH or K_gNB that the standard derived it from. An Xn target does not have that, and gets {@link #key} itself. */
    Key parent();

    CellInfo target();

    void replaceKey(Key key);
}
