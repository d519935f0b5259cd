package io.wisense.nights;

import io.wisense.Internal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One night of a stay, as {@link BaselineRule} sees it.
 *
 * @param medianBpm null if the night had too few rates to count
 * @param baselineBpm what it is compared with; null while the stay has too few nights
 * @param nightsUp how many nights running have been above the baseline, this one included
 * @param raisedOn the night that raised the advisory, while that is raised
 */
@Internal
public record JudgedNight(
    LocalDate night,
    @Nullable Double medianBpm,
    @Nullable Double baselineBpm,
    int nightsUp,
    @Nullable LocalDate raisedOn) {}
