/** What moves in a simulated room, each as the paths that it adds to the channel. */
@NullMarked
package io.wisense.simulator.paths;

import org.jspecify.annotations.NullMarked;
