/** The behaviour {@code inflates-ncc}. */
@NullMarked
package io.akelab.variants.internal.inflatedncc;

import org.jspecify.annotations.NullMarked;
