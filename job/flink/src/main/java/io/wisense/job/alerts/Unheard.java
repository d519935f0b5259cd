package io.wisense.job.alerts;

import io.wisense.Internal;

/** A bridge has listened for a device between these times, on its own clock, and heard nothing. */
@Internal
public record Unheard(long sinceMs, long untilMs) {}
