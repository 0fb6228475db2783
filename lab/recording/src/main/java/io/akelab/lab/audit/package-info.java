/** The lab's side of audits and checks: the recorder, the commands and their output. */
@NullMarked
package io.akelab.lab.audit;

import org.jspecify.annotations.NullMarked;
