/** Gets messages to another system at least once: retries, dead letters, and progress in Kafka. */
@NullMarked
package io.wisense.delivery;

import org.jspecify.annotations.NullMarked;
