/** What happens when two procedures meet. The nodes share these types; they are no promise to users. */
@NullMarked
package io.akelab.runtime.internal.collision;

import org.jspecify.annotations.NullMarked;
