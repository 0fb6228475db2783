/** A whole lab on this machine, in one JVM or in one for each node. */
@NullMarked
package io.akelab.lab.local;

import org.jspecify.annotations.NullMarked;
