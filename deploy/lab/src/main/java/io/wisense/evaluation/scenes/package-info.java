/** The table of scenes: what happens in a simulated room, and what must follow. */
@NullMarked
package io.wisense.evaluation.scenes;

import org.jspecify.annotations.NullMarked;
