/** How a command meets its process: signals, standard output and the status for wrong usage. */
@NullMarked
package io.wisense.cli.process;

import org.jspecify.annotations.NullMarked;
