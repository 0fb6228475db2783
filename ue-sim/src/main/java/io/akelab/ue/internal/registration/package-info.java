/** Registration, Service Request and deregistration. */
@NullMarked
package io.akelab.ue.internal.registration;

import org.jspecify.annotations.NullMarked;
