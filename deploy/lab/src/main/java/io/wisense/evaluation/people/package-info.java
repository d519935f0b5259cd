/** Recordings of real people, to evaluate with. */
@NullMarked
package io.wisense.evaluation.people;

import org.jspecify.annotations.NullMarked;
