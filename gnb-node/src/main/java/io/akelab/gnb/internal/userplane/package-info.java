/** The procedures that change a UE's bearers, and that forward its data in a handover. */
@NullMarked
package io.akelab.gnb.internal.userplane;

import org.jspecify.annotations.NullMarked;
