/** The interface between the lab and a variant. Begin with {@link io.akelab.spi.Variant}; docs/plugins.md is the guide. */
@NullMarked
package io.akelab.spi;

import org.jspecify.annotations.NullMarked;
