/** The suites that {@code evaluate} runs. */
@NullMarked
package io.wisense.evaluation.suites;

import org.jspecify.annotations.NullMarked;
