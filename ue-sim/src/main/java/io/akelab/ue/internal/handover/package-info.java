/** The UE's side of every kind of handover. */
@NullMarked
package io.akelab.ue.internal.handover;

import org.jspecify.annotations.NullMarked;
