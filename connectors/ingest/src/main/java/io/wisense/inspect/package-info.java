/** Tells what a capture holds, and what is wrong with it. */
@NullMarked
package io.wisense.inspect;

import org.jspecify.annotations.NullMarked;
