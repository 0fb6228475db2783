/** The standard's bytes: aligned PER, NGAP, NAS-5GS and EAP-AKA'. Pure functions that know no node. */
@NullMarked
package io.akelab.wire;

import org.jspecify.annotations.NullMarked;
