/** The commands that send wisense's output to other systems. */
@NullMarked
package io.wisense.cli.export;

import org.jspecify.annotations.NullMarked;
