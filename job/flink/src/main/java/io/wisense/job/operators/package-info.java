/** Thin Flink operators around the signal stages. */
@NullMarked
package io.wisense.job.operators;

import org.jspecify.annotations.NullMarked;
