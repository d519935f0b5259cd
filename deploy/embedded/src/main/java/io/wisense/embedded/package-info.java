/** A real Kafka broker and Flink cluster inside this process, on loopback. */
@NullMarked
package io.wisense.embedded;

import org.jspecify.annotations.NullMarked;
