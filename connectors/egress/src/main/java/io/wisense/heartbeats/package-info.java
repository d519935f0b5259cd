/** Tells from the job's heartbeats whether anybody is being watched. */
@NullMarked
package io.wisense.heartbeats;

import org.jspecify.annotations.NullMarked;
