package io.wisense.alerts;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Respiration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A spell in which a person keeps being reported as not seen, and then turns out to breathe. After
 * a few times, an advisory says to move the boards.
 *
 * @param losses how many so far
 * @param advisedMs when the advisory was raised; 0 while there is none
 * @param readMs see {@link EpisodeIds}
 * @param watchedS seconds in which the person has been watched since the last loss
 */
@Internal
public record LossSpell(int losses, long advisedMs, long readMs, int watchedS) {
  static final LossSpell NONE = new LossSpell(0, 0, 0, 0);

  /** Simulated nights near the link have one loss at most. */
  private static final int MAX_LOSSES = 3;

  /** Most of a night. Hours in which the bed is empty show nothing of its boards. */
  private static final int WATCHED_S = 6 * 3600;

  boolean isAdvised() {
    return advisedMs != 0;
  }

  /**
   * The spell after one more second in which the person is watched; {@link #NONE} if it is over.
   *
   * @param foundAgain true if they were not seen until now
   */
  LossSpell after(Respiration result, boolean foundAgain) {
    if (!foundAgain) {
      return losses == 0 || watchedS >= WATCHED_S
          ? NONE
          : new LossSpell(losses, advisedMs, readMs, watchedS + 1);
    }
    return isAdvised() || losses + 1 < MAX_LOSSES
        ? new LossSpell(losses + 1, advisedMs, readMs, 0)
        : new LossSpell(losses + 1, result.getTime().toEpochMilli(), EpisodeIds.readMs(result), 0);
  }

  /** The advisory's record. It is raised if there is no ending. */
  Advisory advisory(String device, Instant time, @Nullable Ending ending) {
    return EpisodeIds.advisory("MOVE_BOARDS", advisedMs, readMs, device, time, ending);
  }
}
