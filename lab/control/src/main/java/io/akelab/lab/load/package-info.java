/** Loads and measurements. They order the nodes directly, with no events and no inspection between procedures. */
@NullMarked
package io.akelab.lab.load;

import org.jspecify.annotations.NullMarked;
