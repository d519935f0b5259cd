/** The job's Kafka source and sinks. */
@NullMarked
package io.wisense.job.kafka;

import org.jspecify.annotations.NullMarked;
