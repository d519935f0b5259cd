package io.wisense.signal.waveform;

import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.combination.CombinedSignal;
import io.wisense.signal.math.Ssnr;

/** Projects at the angle of greatest SSNR, which leaves no blind spot, and filters the result. */
public final class Projection implements Stage<CombinedSignal, Waveform> {
  /** A projection, which any number of devices can share. */
  public Projection(Profile profile) {}

  @Override
  public Second<Waveform> apply(Second<CombinedSignal> second) {
    return second.map(
        signal -> {
          double angleRad = Ssnr.PAPER.bestAngleRad(signal.smoothed());
          return new Waveform(
              signal.raw().project(angleRad), Filters.finish(signal.smoothed().project(angleRad)));
        });
  }
}
