/** Symbolic models: their files, their claims, and the text that a prover is given. */
@NullMarked
package io.akelab.lab.internal.prove.model;

import org.jspecify.annotations.NullMarked;
