package io.wisense.signal.rate;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.waveform.Waveform;
import java.util.Objects;

/** Turns every second, with or without a waveform, into its result. */
@Internal
public interface RateEstimator extends Stage<Waveform, Respiration>, Stateful {
  /** Fills in a result that so far has only its stamp and the verdict of earlier stages. */
  void estimate(Second<Waveform> second, Respiration result);

  @Override
  default Second<Respiration> apply(Second<Waveform> second) {
    Stamp stamp = second.stamp();
    if (second.isEnd()) {
      return Second.end(stamp);
    }
    Respiration result =
        ResultFields.blank(stamp, Objects.requireNonNullElse(second.verdict(), State.NO_RHYTHM));
    estimate(second, result);
    return Second.of(stamp, result);
  }
}
