/** Checks the keys in a capture of a real network's N2. */
@NullMarked
package io.akelab.inspect.internal;

import org.jspecify.annotations.NullMarked;
