/** The admin end. It hands each order to its procedure. */
@NullMarked
package io.akelab.ue.internal.link;

import org.jspecify.annotations.NullMarked;
