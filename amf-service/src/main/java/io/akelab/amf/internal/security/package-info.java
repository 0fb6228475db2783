/** Authentication, the NAS security mode, and security contexts between cores. */
@NullMarked
package io.akelab.amf.internal.security;

import org.jspecify.annotations.NullMarked;
