package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.signal.Method;
import io.wisense.signal.Second;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.chain.UsualTracking;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One device's rate estimation.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class RateEstimation extends ReleasedStage<Waveform, Respiration> {
  private final UsualTracking tracking = new UsualTracking();

  public RateEstimation(Method method) {
    super(new StageFactory(method).rateEstimation());
  }

  @Override
  public Second<Respiration> apply(Second<Waveform> second) {
    return tracking.apply(super.apply(second));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    super.writeTo(out);
    if (formatVersion() > 2) {
      SavedTracker.write(tracking.tracker(), out);
    }
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    super.readFrom(in, formatVersion);
    if (formatVersion > 2) {
      tracking.restore(SavedTracker.read(in));
    }
  }
}
