/** The control service's connections to the nodes. */
@NullMarked
package io.akelab.lab.control.fleet;

import org.jspecify.annotations.NullMarked;
