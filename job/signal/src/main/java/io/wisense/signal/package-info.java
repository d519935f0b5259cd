/**
 * What the stages of SA-WiSense share. Each stage has a package below; none knows Flink or Kafka.
 */
@NullMarked
package io.wisense.signal;

import org.jspecify.annotations.NullMarked;
