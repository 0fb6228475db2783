/** The radio, Xn, N2 and admin ends. They hand each message to its procedure. */
@NullMarked
package io.akelab.gnb.internal.link;

import org.jspecify.annotations.NullMarked;
