/** What the control service does otherwise when the lab's core is somebody else's. */
@NullMarked
package io.akelab.lab.internal.outside;

import org.jspecify.annotations.NullMarked;
