/** What an inspection has found. */
@NullMarked
package io.akelab.inspect.internal.report;

import org.jspecify.annotations.NullMarked;
