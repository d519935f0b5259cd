package io.wisense.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Respiration;
import io.wisense.signal.stillness.StillnessProof;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A spell of pauses that have ended by themselves. After a few, an advisory stands in for their
 * alerts, and only a pause that is clearly longer than the others still raises one.
 *
 * @param pauses how many so far
 * @param alerted how many of them were long enough for an alert
 * @param recentLongestS the longest, fading toward the length of later ones
 * @param advisedMs when the advisory was raised; 0 while there is none
 * @param readMs see {@link EpisodeIds}
 * @param steadyS seconds of results since the last pause
 */
@Internal
public record PauseSpell(
    int pauses,
    int alerted,
    double longestS,
    double recentLongestS,
    long advisedMs,
    long readMs,
    int steadyS) {
  static final PauseSpell NONE = new PauseSpell(0, 0, 0, 0, 0, 0, 0);

  private static final int MAX_ALERTS = 3;

  /** Cycles of periodic breathing last up to a minute and a half, and apneas come in clusters. */
  private static final int STEADY_S = 300;

  /** One night's apneas vary by about half their length. */
  private static final double CLEARLY_LONGER = 1.5;

  private static final double CLEARLY_LONGER_S = 15;
  private static final double ALWAYS_S = 60;
  private static final double MEMORY_PAUSES = 20;

  boolean isAdvised() {
    return advisedMs != 0;
  }

  /** How long a still chest takes to raise an alert now. */
  double alertAfterS(Thresholds limits) {
    double longerS = Math.max(CLEARLY_LONGER * recentLongestS, recentLongestS + CLEARLY_LONGER_S);
    return isAdvised() && limits.groupPauses()
        ? Math.max(limits.chestStillS(), Math.min(ALWAYS_S, longerS))
        : limits.chestStillS();
  }

  /** The spell after one more result; {@link #NONE} if it is over. */
  PauseSpell after(Respiration result, Thresholds limits) {
    Double pauseS = result.getPauseS();
    if (!limits.groupPauses()) {
      return NONE;
    }
    if (pauseS == null) {
      boolean still = requireNonNullElse(result.getChestStillS(), 0.0) >= StillnessProof.PAUSE_S;
      int steady = still ? 0 : steadyS + 1;
      return pauses == 0 || steady >= STEADY_S
          ? NONE
          : new PauseSpell(pauses, alerted, longestS, recentLongestS, advisedMs, readMs, steady);
    }
    // The count of stillness and the end of the pause are a second apart.
    int nowAlerted = alerted + (pauseS + 1 >= limits.chestStillS() ? 1 : 0);
    return new PauseSpell(
        pauses + 1,
        nowAlerted,
        Math.max(longestS, pauseS),
        Math.max(pauseS, recentLongestS + (pauseS - recentLongestS) / MEMORY_PAUSES),
        isAdvised() || nowAlerted < MAX_ALERTS ? advisedMs : result.getTime().toEpochMilli(),
        isAdvised() ? readMs : EpisodeIds.readMs(result),
        0);
  }

  /** The advisory's record. It is raised if there is no ending. */
  Advisory advisory(String device, Instant time, @Nullable Ending ending) {
    Advisory advisory =
        EpisodeIds.advisory("REPEATED_PAUSES", advisedMs, readMs, device, time, ending);
    advisory.setPauses(pauses);
    advisory.setLongestPauseS(longestS);
    return advisory;
  }
}
