package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stamp;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.waveform.Waveform;
import java.time.Instant;
import java.util.List;

/** The parts of a result that every profile fills in alike. */
final class ResultFields {
  private static final double MIN_SSNR = 1e-6;

  private ResultFields() {}

  static Respiration blank(Stamp stamp, State state) {
    var result = new Respiration();
    result.setDevice(stamp.device());
    result.setTime(stamp.time());
    if (stamp.replay()) {
      result.setOffsetS((double) stamp.endS());
    }
    result.setState(state);
    result.setPackets(stamp.packets());
    result.setWaveform(List.of());
    result.setReceivedAt(Instant.ofEpochMilli(stamp.receivedAtMs()));
    return result;
  }

  static void setWindow(Respiration result, Waveform waveform, int windowS, Ssnr band) {
    double ssnr = band.of(Series.tail(waveform.raw(), windowS * Sampling.RATE_HZ));
    result.setWindowS(windowS);
    result.setSsnrDb(10 * Math.log10(Math.max(MIN_SSNR, ssnr)));
  }

  static void setRate(Respiration result, double rateBpm, double confidence) {
    result.setState(State.BREATHING);
    result.setRateBpm(rateBpm);
    result.setConfidence(confidence);
  }
}
