/** Puts each role's logic on a host. No other package knows every kind of node. */
@NullMarked
package io.akelab.lab.nodes;

import org.jspecify.annotations.NullMarked;
