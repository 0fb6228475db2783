/** A connection to a lab's control API. */
@NullMarked
package io.akelab.lab.client;

import org.jspecify.annotations.NullMarked;
