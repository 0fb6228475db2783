/** The behaviour {@code downgrades-capabilities}. */
@NullMarked
package io.akelab.variants.internal.downgrading;

import org.jspecify.annotations.NullMarked;
