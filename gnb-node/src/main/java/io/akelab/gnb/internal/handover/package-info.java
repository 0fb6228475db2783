/** One class for each side of each kind of handover, and the path switch. */
@NullMarked
package io.akelab.gnb.internal.handover;

import org.jspecify.annotations.NullMarked;
