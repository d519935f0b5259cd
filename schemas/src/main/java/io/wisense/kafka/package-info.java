/** What the bridge, the job and the consumers share about Kafka. */
@NullMarked
package io.wisense.kafka;

import org.jspecify.annotations.NullMarked;
