/** The test traffic of a PDU session. The nodes share these types; they are no promise to users. */
@NullMarked
package io.akelab.runtime.internal.data;

import org.jspecify.annotations.NullMarked;
