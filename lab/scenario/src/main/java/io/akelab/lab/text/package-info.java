/** Results as people read them in a terminal. */
@NullMarked
package io.akelab.lab.text;

import org.jspecify.annotations.NullMarked;
