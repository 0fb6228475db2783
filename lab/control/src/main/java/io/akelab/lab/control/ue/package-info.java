/** Subscribers, their SIMs, and what the nodes hold for them. */
@NullMarked
package io.akelab.lab.control.ue;

import org.jspecify.annotations.NullMarked;
