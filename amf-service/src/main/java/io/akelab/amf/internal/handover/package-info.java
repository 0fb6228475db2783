/** Each side of a handover through the core, and the path switch. */
@NullMarked
package io.akelab.amf.internal.handover;

import org.jspecify.annotations.NullMarked;
