/** How Flink holds the stages' state and passes their values on. */
@NullMarked
package io.wisense.job.state;

import org.jspecify.annotations.NullMarked;
