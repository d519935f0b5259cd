/** Measures what the job costs on this machine. docs/bench.md gives the method. */
@NullMarked
package io.wisense.bench;

import org.jspecify.annotations.NullMarked;
