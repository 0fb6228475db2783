/** The variant {@code ue_flags_horizontal}. */
@NullMarked
package io.akelab.variants.internal.ueflagging;

import org.jspecify.annotations.NullMarked;
