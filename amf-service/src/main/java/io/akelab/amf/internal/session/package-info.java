/** PDU session establishment and release. */
@NullMarked
package io.akelab.amf.internal.session;

import org.jspecify.annotations.NullMarked;
