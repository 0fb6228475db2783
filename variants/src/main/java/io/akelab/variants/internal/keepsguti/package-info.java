/** An AMF that leaves a paged UE its GUTI. */
@NullMarked
package io.akelab.variants.internal.keepsguti;

import org.jspecify.annotations.NullMarked;
