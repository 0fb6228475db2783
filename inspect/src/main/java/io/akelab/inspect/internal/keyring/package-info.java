/** The secrets that the user gives: subscribers' keys, and the home network's private keys. */
@NullMarked
package io.akelab.inspect.internal.keyring;

import org.jspecify.annotations.NullMarked;
