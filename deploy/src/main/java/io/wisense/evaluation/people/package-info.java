/** Evaluations with chests that breathe as people do: their rates, their stops and their rooms. */
@NullMarked
package io.wisense.evaluation.people;

import org.jspecify.annotations.NullMarked;
