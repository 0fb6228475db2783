/** A challenge that is tied to the SUCI which asked for it. */
@NullMarked
package io.akelab.variants.internal.concealedchallenge;

import org.jspecify.annotations.NullMarked;
