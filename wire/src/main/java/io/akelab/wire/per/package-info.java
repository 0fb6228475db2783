/** The part of ASN.1's aligned packed encoding rules (X.691) that NGAP uses, with types declared as values. */
@NullMarked
package io.akelab.wire.per;

import org.jspecify.annotations.NullMarked;
