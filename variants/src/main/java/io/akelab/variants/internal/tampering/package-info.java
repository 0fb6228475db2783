/** The behaviour {@code tampers-sessions}. */
@NullMarked
package io.akelab.variants.internal.tampering;

import org.jspecify.annotations.NullMarked;
