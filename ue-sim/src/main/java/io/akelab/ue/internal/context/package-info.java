/** A UE's RRC, NAS, mobility and user-plane layers, and what a simulator's UEs share. */
@NullMarked
package io.akelab.ue.internal.context;

import org.jspecify.annotations.NullMarked;
