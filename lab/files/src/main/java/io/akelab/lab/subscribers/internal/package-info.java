/** Offers the readers of subscriber files to lab files. */
@NullMarked
package io.akelab.lab.subscribers.internal;

import org.jspecify.annotations.NullMarked;
