/** The variant {@code network_name_in_mac}. */
@NullMarked
package io.akelab.variants.internal.networkname;

import org.jspecify.annotations.NullMarked;
