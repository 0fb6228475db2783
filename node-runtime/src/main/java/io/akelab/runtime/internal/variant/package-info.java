/** What every node needs to call the variants that are on. */
@NullMarked
package io.akelab.runtime.internal.variant;

import org.jspecify.annotations.NullMarked;
