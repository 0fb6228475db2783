/** Results from the papers, shown on the lab's real bytes. */
@NullMarked
package io.akelab.lab.experiment;

import org.jspecify.annotations.NullMarked;
