/**
 * Runs one node with no socket, thread or real clock, and lets a test play its peers. The keys and envelopes here are
 * written from the standards, and share no code with the nodes.
 */
@NullMarked
package io.akelab.testing.internal.nodes;

import org.jspecify.annotations.NullMarked;
