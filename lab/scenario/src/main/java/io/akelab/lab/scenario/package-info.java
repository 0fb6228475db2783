/** Scenario files: their steps and expectations, and running them in a lab. */
@NullMarked
package io.akelab.lab.scenario;

import org.jspecify.annotations.NullMarked;
