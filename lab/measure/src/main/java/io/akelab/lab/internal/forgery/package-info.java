/** Forged frames on a lab's own links. */
@NullMarked
package io.akelab.lab.internal.forgery;

import org.jspecify.annotations.NullMarked;
