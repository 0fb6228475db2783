/** What a lab file needs from the package that knows the formats of subscriber files. */
@NullMarked
package io.akelab.lab.files.internal;

import org.jspecify.annotations.NullMarked;
