/** How reports show their numbers. */
@NullMarked
package io.wisense.evaluation.charts;

import org.jspecify.annotations.NullMarked;
