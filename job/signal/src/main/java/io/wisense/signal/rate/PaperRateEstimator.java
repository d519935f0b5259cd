package io.wisense.signal.rate;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The paper's rate: any clear peak of the autocorrelation counts, also in an empty room. */
@Internal
public final class PaperRateEstimator implements RateEstimator {
  /** Format 1 begins with what only the default profile used. */
  private static final int UNUSED_BYTES_OF_FORMAT_1 = 84;

  private final DisplayWaveform display = new DisplayWaveform();

  @Override
  public void estimate(Second<Waveform> second, Respiration result) {
    Waveform waveform = second.value();
    if (waveform == null) {
      return;
    }
    ResultFields.setWindow(result, waveform, waveform.seconds(), Ssnr.PAPER);
    result.setWaveform(
        display.next(waveform.filtered(), Math.sqrt(2) * Series.deviation(waveform.filtered())));
    AcfRate.estimate(waveform.filtered(), Sampling.RATE_HZ)
        .ifPresent(peak -> ResultFields.setRate(result, peak.rateBpm(), peak.height()));
  }

  @Override
  public int formatVersion() {
    return 2;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    display.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    display.readFrom(in);
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    if (formatVersion == 1) {
      in.readFully(new byte[UNUSED_BYTES_OF_FORMAT_1]);
    }
    readFrom(in);
  }
}
