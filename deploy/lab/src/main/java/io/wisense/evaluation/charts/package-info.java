/** How reports show their numbers: as text, and as charts. */
@NullMarked
package io.wisense.evaluation.charts;

import org.jspecify.annotations.NullMarked;
