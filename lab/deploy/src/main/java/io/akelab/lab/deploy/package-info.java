/** Writes a lab's Compose and Kubernetes deployments, and runs the parts that only they need. */
@NullMarked
package io.akelab.lab.deploy;

import org.jspecify.annotations.NullMarked;
