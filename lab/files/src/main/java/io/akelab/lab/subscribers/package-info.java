/** Subscribers in the files of other tools: reading them, adding them to a store or a lab, and writing them again. */
@NullMarked
package io.akelab.lab.subscribers;

import org.jspecify.annotations.NullMarked;
