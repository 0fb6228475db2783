/** A connection's set-up and release, and the NAS messages that cross it. */
@NullMarked
package io.akelab.gnb.internal.connection;

import org.jspecify.annotations.NullMarked;
