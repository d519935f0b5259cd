/** The command line: one class per command, and what they share. */
@NullMarked
package io.wisense.cli;

import org.jspecify.annotations.NullMarked;
