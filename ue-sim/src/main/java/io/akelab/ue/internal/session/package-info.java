/** PDU session establishment and release. */
@NullMarked
package io.akelab.ue.internal.session;

import org.jspecify.annotations.NullMarked;
