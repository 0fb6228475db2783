/** NGAP (TS 38.413): the messages of N2, with their IEs and types declared as tables. */
@NullMarked
package io.akelab.wire.ngap;

import org.jspecify.annotations.NullMarked;
