package io.wisense.signal.waveform;

import io.wisense.signal.Method;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.combination.CombinedSignal;
import io.wisense.signal.math.Ssnr;

/** Projects at the angle of greatest SSNR, which leaves no blind spot, and filters the result. */
public final class Projection implements Stage<CombinedSignal, Waveform> {
  private final boolean paper;

  /** A projection, which any number of devices can share. */
  public Projection(Method method) {
    paper = method.isPaper();
  }

  @Override
  public Second<Waveform> apply(Second<CombinedSignal> second) {
    return second.map(this::project);
  }

  private Waveform project(CombinedSignal signal) {
    // The default's combination has already turned the best angle onto the real axis.
    double angleRad = paper ? Ssnr.PAPER.bestAngleRad(signal.smoothed()) : 0;
    double[] filtered = Filters.finish(signal.smoothed().project(angleRad));
    return new Waveform(signal.raw().project(angleRad), filtered, signal.gaps());
  }
}
