/** The command line: one class for each command. */
@NullMarked
package io.wisense.cli;

import org.jspecify.annotations.NullMarked;
