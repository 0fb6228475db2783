/** A UE's context with its associations and sessions, and the tables that find it. */
@NullMarked
package io.akelab.amf.internal.context;

import org.jspecify.annotations.NullMarked;
