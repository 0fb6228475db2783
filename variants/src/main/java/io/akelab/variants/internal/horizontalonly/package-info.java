/** The behaviour {@code horizontal-only}. */
@NullMarked
package io.akelab.variants.internal.horizontalonly;

import org.jspecify.annotations.NullMarked;
