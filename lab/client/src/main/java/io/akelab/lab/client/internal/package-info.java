/** What the lab's own clients and its control service agree on, and nobody else may rely on. */
@NullMarked
package io.akelab.lab.client.internal;

import org.jspecify.annotations.NullMarked;
