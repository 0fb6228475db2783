/** The variant {@code smart_filtering}. */
@NullMarked
package io.akelab.variants.internal.smartfiltering;

import org.jspecify.annotations.NullMarked;
