/** Gathers the nodes' events, puts them in order and finds whose they are. */
@NullMarked
package io.akelab.lab.control.events;

import org.jspecify.annotations.NullMarked;
