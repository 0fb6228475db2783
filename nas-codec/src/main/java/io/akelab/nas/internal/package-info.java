/** Turns the lab's NAS messages into the octets of NAS-5GS (TS 24.501), and back. */
@NullMarked
package io.akelab.nas.internal;

import org.jspecify.annotations.NullMarked;
