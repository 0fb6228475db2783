/** A UE's context with its bearers, and the tables that find it. */
@NullMarked
package io.akelab.gnb.internal.context;

import org.jspecify.annotations.NullMarked;
