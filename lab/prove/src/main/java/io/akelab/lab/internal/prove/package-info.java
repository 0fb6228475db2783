/** {@code akelab prove}, which holds the verdicts of the provers against those of the papers and the lab. */
@NullMarked
package io.akelab.lab.internal.prove;

import org.jspecify.annotations.NullMarked;
