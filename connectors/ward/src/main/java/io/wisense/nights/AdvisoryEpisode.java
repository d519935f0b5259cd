package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An advisory from its start to its end.
 *
 * @param raised the record that raised it
 * @param cleared null while it is open
 */
@Internal
public record AdvisoryEpisode(Advisory raised, @Nullable Instant cleared) {}
