/** The alert rules as a keyed Flink operator, with thresholds from the settings topic. */
@NullMarked
package io.wisense.job.alerts;

import org.jspecify.annotations.NullMarked;
