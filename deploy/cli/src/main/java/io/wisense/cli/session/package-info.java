/** One run of the embedded stack, from its input to the screen. */
@NullMarked
package io.wisense.cli.session;

import org.jspecify.annotations.NullMarked;
