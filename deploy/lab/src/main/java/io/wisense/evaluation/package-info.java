/** Scores a method against the truth, on simulated scenes or on a user's captures. */
@NullMarked
package io.wisense.evaluation;

import org.jspecify.annotations.NullMarked;
