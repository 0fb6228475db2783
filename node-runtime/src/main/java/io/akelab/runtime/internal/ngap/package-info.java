/** Turns the lab's N2 messages into NGAP (TS 38.413), and back. It decides nothing about a UE, and does no I/O. */
@NullMarked
package io.akelab.runtime.internal.ngap;

import org.jspecify.annotations.NullMarked;
