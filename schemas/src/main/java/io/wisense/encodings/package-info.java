/** What tells the forms of a Kafka value apart. */
@NullMarked
package io.wisense.encodings;

import org.jspecify.annotations.NullMarked;
