/** Registration, Service Request, paging, GUTI reallocation and deregistration. */
@NullMarked
package io.akelab.amf.internal.registration;

import org.jspecify.annotations.NullMarked;
