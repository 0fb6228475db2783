/** How the lab finds and loads variants. A variant has no use for this package. */
@NullMarked
package io.akelab.spi.internal;

import org.jspecify.annotations.NullMarked;
