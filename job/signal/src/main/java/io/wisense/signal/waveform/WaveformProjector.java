package io.wisense.signal.waveform;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.combination.CombinedSignal;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;

/** Projects the complex signal at an angle that leaves no blind spot, and filters the result. */
@Internal
public interface WaveformProjector extends Stage<CombinedSignal, Waveform> {
  /** The paper's: at the angle of greatest SSNR. */
  WaveformProjector AT_BEST_ANGLE = signal -> Ssnr.PAPER.bestAngleRad(signal.smoothed());

  /** The default's, whose combination has already turned the best angle onto the real axis. */
  WaveformProjector ON_REAL_AXIS = signal -> 0;

  double angleRad(CombinedSignal signal);

  @Override
  default Second<Waveform> apply(Second<CombinedSignal> second) {
    return second.map(
        signal -> {
          double angleRad = angleRad(signal);
          double[] filtered =
              Filters.finish(
                  signal
                      .smoothed()
                      .map(part -> Series.tail(part, Waveform.FILTERED_S * Sampling.RATE_HZ))
                      .project(angleRad));
          return new Waveform(
              signal.raw().project(angleRad),
              filtered,
              signal.gaps(),
              signal.sighting(),
              signal.other());
        });
  }
}
