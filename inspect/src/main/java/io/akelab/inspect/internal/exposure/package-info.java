/** Works out which of a UE's keys some compromises expose, as far as N2 shows. */
@NullMarked
package io.akelab.inspect.internal.exposure;

import org.jspecify.annotations.NullMarked;
