/** The plain messages of NAS-5GS (TS 24.501). {@link io.akelab.crypto.NasPdu} is their security envelope. */
@NullMarked
package io.akelab.wire.nas;

import org.jspecify.annotations.NullMarked;
