/** The labels that the nodes and the control service share. None of it is promised to users. */
@NullMarked
package io.akelab.runtime.internal.metrics;

import org.jspecify.annotations.NullMarked;
