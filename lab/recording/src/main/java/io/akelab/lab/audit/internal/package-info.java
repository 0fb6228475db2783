/** What the commands on recordings need of modules that come after this one. */
@NullMarked
package io.akelab.lab.audit.internal;

import org.jspecify.annotations.NullMarked;
