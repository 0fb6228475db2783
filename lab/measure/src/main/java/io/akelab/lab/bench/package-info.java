/** Load runs as a client sees them, and the bare relay that the lab's times are held against. */
@NullMarked
package io.akelab.lab.bench;

import org.jspecify.annotations.NullMarked;
