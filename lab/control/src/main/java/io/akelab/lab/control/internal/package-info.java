/** Parts of the control service that are not promised. */
@NullMarked
package io.akelab.lab.control.internal;

import org.jspecify.annotations.NullMarked;
