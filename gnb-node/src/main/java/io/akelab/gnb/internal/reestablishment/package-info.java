/** RRC re-establishment, at the new cell and at the last. */
@NullMarked
package io.akelab.gnb.internal.reestablishment;

import org.jspecify.annotations.NullMarked;
