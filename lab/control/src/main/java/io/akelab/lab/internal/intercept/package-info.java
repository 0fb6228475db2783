/** An active attacker on the lab's own links: what it selects, what it can read and change, and its two front ends. */
@NullMarked
package io.akelab.lab.internal.intercept;

import org.jspecify.annotations.NullMarked;
