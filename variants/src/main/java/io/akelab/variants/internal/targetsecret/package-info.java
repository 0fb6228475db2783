/** The variant {@code target_secret}. */
@NullMarked
package io.akelab.variants.internal.targetsecret;

import org.jspecify.annotations.NullMarked;
