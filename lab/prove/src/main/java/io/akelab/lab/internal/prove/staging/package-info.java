/** Puts the claims of a model to the running lab, and holds its messages and derivations against a run. */
@NullMarked
package io.akelab.lab.internal.prove.staging;

import org.jspecify.annotations.NullMarked;
