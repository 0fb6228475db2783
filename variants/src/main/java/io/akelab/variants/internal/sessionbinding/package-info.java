/** The variant {@code session_binding}. */
@NullMarked
package io.akelab.variants.internal.sessionbinding;

import org.jspecify.annotations.NullMarked;
