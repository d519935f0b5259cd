/** Reads text in whichever encoding an editor or a shell saved it. */
@NullMarked
package io.wisense.text;

import org.jspecify.annotations.NullMarked;
