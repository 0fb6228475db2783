/** What users write and read: YAML into protobuf messages, and protobuf messages into JSON. */
@NullMarked
package io.akelab.lab.files;

import org.jspecify.annotations.NullMarked;
