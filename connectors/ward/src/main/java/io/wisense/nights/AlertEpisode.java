package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.Priority;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start to its end.
 *
 * @param cleared null while it is open
 * @param acknowledged the first acknowledgement, if any
 */
@Internal
public record AlertEpisode(
    String type,
    Priority priority,
    @Nullable String cause,
    Instant raised,
    @Nullable Instant cleared,
    @Nullable String reason,
    @Nullable Acknowledgement acknowledged) {}
