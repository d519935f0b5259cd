/** What the bridge, the job and the consumers share about Kafka. Not a public API. */
@NullMarked
package io.wisense.kafka;

import org.jspecify.annotations.NullMarked;
