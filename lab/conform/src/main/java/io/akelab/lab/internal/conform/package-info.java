/**
 * The security-assurance cases of TS 33.511, 33.512 and 33.514. Each starts one node on loopback, plays its peers, and
 * judges what the node sends. The tester uses the messages and the cryptography, and none of the nodes' own logic.
 */
@NullMarked
package io.akelab.lab.internal.conform;

import org.jspecify.annotations.NullMarked;
