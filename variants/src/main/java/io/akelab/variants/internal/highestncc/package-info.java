/** The behaviour {@code keeps-highest-ncc}. */
@NullMarked
package io.akelab.variants.internal.highestncc;

import org.jspecify.annotations.NullMarked;
