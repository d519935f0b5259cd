package io.wisense.signal.motion;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.cleaning.Samples;
import java.util.Optional;

/** Gives the verdict {@code MOTION} to frames with gross movement, and passes on the rest. */
@Internal
public interface MotionDetector extends Stage<Samples, Samples> {
  /** Takes the next frame, and returns why it must be set aside, if it must. */
  Optional<State> verdict(Samples samples);

  @Override
  default Second<Samples> apply(Second<Samples> second) {
    return second.flatMap(
        samples ->
            verdict(samples)
                .map(state -> Second.<Samples>decided(second.stamp(), state))
                .orElse(second));
  }
}
