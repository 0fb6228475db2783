/** An RRC connection's set-up and re-establishment. */
@NullMarked
package io.akelab.ue.internal.connection;

import org.jspecify.annotations.NullMarked;
