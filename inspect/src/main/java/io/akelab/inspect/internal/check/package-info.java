/** Recomputes each token, MAC and key that crosses N2, and names the cause when one differs. */
@NullMarked
package io.akelab.inspect.internal.check;

import org.jspecify.annotations.NullMarked;
