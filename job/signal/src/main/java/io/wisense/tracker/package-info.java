/** Decides, from each second's evidence, what has become of the person in a bed. */
@NullMarked
package io.wisense.tracker;

import org.jspecify.annotations.NullMarked;
