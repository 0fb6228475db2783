/** Runs the real nodes on a virtual clock and network, under random commands and faults. */
@NullMarked
package io.akelab.lab.sim;

import org.jspecify.annotations.NullMarked;
