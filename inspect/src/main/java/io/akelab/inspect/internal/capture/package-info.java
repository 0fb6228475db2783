/** Finds the NGAP messages in a capture file, in one pass and in bounded memory. */
@NullMarked
package io.akelab.inspect.internal.capture;

import org.jspecify.annotations.NullMarked;
