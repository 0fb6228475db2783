/** The console: a page that shows and drives a running lab, and the same page saved as a run's report. */
@NullMarked
package io.akelab.lab.console;

import org.jspecify.annotations.NullMarked;
