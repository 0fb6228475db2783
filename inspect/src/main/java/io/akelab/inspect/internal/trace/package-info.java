/** Follows each UE across associations, temporary identities and handovers, and hands its messages to the checks. */
@NullMarked
package io.akelab.inspect.internal.trace;

import org.jspecify.annotations.NullMarked;
