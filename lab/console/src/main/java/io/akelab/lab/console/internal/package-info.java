/** What the page is made from: the events that it shows, and the files that hold it. */
@NullMarked
package io.akelab.lab.console.internal;

import org.jspecify.annotations.NullMarked;
