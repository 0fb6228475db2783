/** What every command shares, in whichever module it is: the common options and the layout of tables. */
@NullMarked
package io.akelab.lab.internal.command;

import org.jspecify.annotations.NullMarked;
