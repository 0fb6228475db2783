/** What the lab's modules share with a node's host. None of it is promised to users. */
@NullMarked
package io.akelab.runtime.internal;

import org.jspecify.annotations.NullMarked;
