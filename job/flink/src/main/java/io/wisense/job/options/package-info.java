/** The job's typed options, the same on a cluster and in the embedded stack. */
@NullMarked
package io.wisense.job.options;

import org.jspecify.annotations.NullMarked;
