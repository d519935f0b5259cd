/** What else moves in a room: fans, pumps and a roommate. */
@NullMarked
package io.wisense.simulator.reflectors;

import org.jspecify.annotations.NullMarked;
