/** A JUnit 5 extension that gives a test a lab and a client. Start at {@link io.akelab.lab.testkit.WithLab}. */
@NullMarked
package io.akelab.lab.testkit;

import org.jspecify.annotations.NullMarked;
