/** The transport of standard N2. */
@NullMarked
package io.akelab.runtime.internal.sctp;

import org.jspecify.annotations.NullMarked;
