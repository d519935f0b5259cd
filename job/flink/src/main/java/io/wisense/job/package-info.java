/** The Flink job: its topology, and its entry point for a cluster. */
@NullMarked
package io.wisense.job;

import org.jspecify.annotations.NullMarked;
