package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.Priority;
import io.wisense.wardview.Acknowledgement;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start to its end.
 *
 * @param receiver the one that it is about, if the bed has any of other names
 * @param cleared null while it is open
 * @param acknowledged the first acknowledgement, if any
 */
@Internal
public record AlertEpisode(
    String type,
    Priority priority,
    @Nullable String cause,
    @Nullable String receiver,
    Instant raised,
    @Nullable Instant cleared,
    @Nullable String reason,
    @Nullable Acknowledgement acknowledged) {}
