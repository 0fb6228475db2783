/** Opens captured frames for people to read, in the console and in Wireshark. */
@NullMarked
package io.akelab.lab.console.frames;

import org.jspecify.annotations.NullMarked;
