/** The records on wisense's Kafka topics, and their wire format. This is the public Java API. */
@NullMarked
package io.wisense.schemas;

import org.jspecify.annotations.NullMarked;
