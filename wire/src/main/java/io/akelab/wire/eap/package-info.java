/** EAP packets (RFC 3748) and the attributes of EAP-AKA' (RFC 4187, RFC 9048). */
@NullMarked
package io.akelab.wire.eap;

import org.jspecify.annotations.NullMarked;
