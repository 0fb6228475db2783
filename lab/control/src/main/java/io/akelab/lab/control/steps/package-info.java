/** The steps of the control API: each gives an order, waits for the lab to settle and reports what happened. */
@NullMarked
package io.akelab.lab.control.steps;

import org.jspecify.annotations.NullMarked;
