/** Sweeps: the cost of a handover against fields of the lab, as a table, CSV, JSON and a plot. */
@NullMarked
package io.akelab.lab.internal.sweep;

import org.jspecify.annotations.NullMarked;
