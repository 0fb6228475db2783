/** The command line, which is only a client of the control API. */
@NullMarked
package io.akelab.lab.cli;

import org.jspecify.annotations.NullMarked;
