/** The variant {@code seai}. */
@NullMarked
package io.akelab.variants.internal.seai;

import org.jspecify.annotations.NullMarked;
