/** The N2, N14 and admin ends. They hand each message to its procedure. */
@NullMarked
package io.akelab.amf.internal.link;

import org.jspecify.annotations.NullMarked;
