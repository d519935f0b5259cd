/** Reads results and alerts from the job's output topics. */
@NullMarked
package io.wisense.consumers;

import org.jspecify.annotations.NullMarked;
