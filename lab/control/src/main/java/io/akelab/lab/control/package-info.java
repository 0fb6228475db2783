/** The control service: the gRPC API through which users drive a lab. All of it runs on one event loop. */
@NullMarked
package io.akelab.lab.control;

import org.jspecify.annotations.NullMarked;
