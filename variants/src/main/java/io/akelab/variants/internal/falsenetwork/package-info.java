/** The behaviour {@code false-network}. */
@NullMarked
package io.akelab.variants.internal.falsenetwork;

import org.jspecify.annotations.NullMarked;
