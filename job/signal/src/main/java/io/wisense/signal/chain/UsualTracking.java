package io.wisense.signal.chain;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.tracker.BedTracker;
import java.time.Duration;
import java.util.List;

/**
 * Writes into results what the tracker makes of them under the default thresholds. In the job the
 * alerts operator does that, under each bed's own.
 */
@Internal
public final class UsualTracking implements Stage<Respiration, Respiration> {
  /** No alert leaves this class, so the time is of no account. */
  private static final Duration OFFLINE_AFTER = Duration.ofDays(1);

  private AlertState state = AlertState.INITIAL;

  /** What it knows of the person. */
  public BedTracker tracker() {
    return requireNonNullElse(state.tracker(), BedTracker.INITIAL);
  }

  /** Goes on from a saved tracker. */
  public void restore(BedTracker saved) {
    state = new AlertState(state.lastMs(), state.activity(), List.of(), null, saved, null, null);
  }

  @Override
  public Second<Respiration> apply(Second<Respiration> second) {
    if (second.isEnd() && second.stamp().replay()) {
      state = AlertState.INITIAL;
    }
    return second.map(this::tracked);
  }

  private Respiration tracked(Respiration measured) {
    var rules = new AlertRules(measured.getDevice(), OFFLINE_AFTER, state);
    rules.accept(measured, Thresholds.DEFAULTS);
    rules.describe(measured);
    state = rules.state();
    return measured;
  }
}
