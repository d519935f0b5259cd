package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Profile;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Turns every second, with or without a waveform, into its result. */
public final class RateEstimation implements Stage<Waveform, Respiration>, Stateful {
  /** The rate estimation of one device. */
  public RateEstimation(Profile profile) {}

  @Override
  public Second<Respiration> apply(Second<Waveform> second) {
    Stamp stamp = second.stamp();
    if (second.isEnd()) {
      return Second.end(stamp);
    }
    var result = new Respiration();
    result.setDevice(stamp.device());
    result.setTime(stamp.time());
    if (stamp.replay()) {
      result.setOffsetS((double) stamp.endS());
    }
    result.setState(Objects.requireNonNullElse(second.verdict(), State.NO_RHYTHM));
    result.setPackets(stamp.packets());
    result.setWaveform(List.of());
    result.setReceivedAt(Instant.ofEpochMilli(stamp.receivedAtMs()));
    Waveform waveform = second.value();
    if (waveform != null) {
      result.setWindowS((double) waveform.raw().length / Sampling.RATE_HZ);
      result.setSsnrDb(10 * Math.log10(Math.max(1e-6, Ssnr.PAPER.of(waveform.raw()))));
      AcfRate.estimate(waveform.filtered(), Sampling.RATE_HZ)
          .ifPresent(
              peak -> {
                result.setState(State.BREATHING);
                result.setRateBpm(peak.rateBpm());
                result.setConfidence(peak.height());
              });
    }
    return Second.of(stamp, result);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {}

  @Override
  public void readFrom(DataInput in) throws IOException {}
}
