package io.wisense.signal.rate;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.math.Series;
import io.wisense.signal.rate.BreathingFinder.Finding;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/**
 * The default profile's results: a rate only for proven breathing of a chest that moves, and in
 * every second what is seen of the chest and of any movement.
 */
@Internal
public final class RhythmRateEstimator implements RateEstimator {
  /** Without breathing, the waveform is drawn at a fraction of the size of a breath. */
  private static final double NOISE_SIGMAS = 6;

  /** A sine's amplitude over its level, which is taken from a smoothed span of 4 s. */
  private static final double AMPLITUDE_PER_LEVEL = 1.6;

  /**
   * Repeated exercise has 20 to 30 movements a minute, and few packets cannot tell it from this.
   */
  private static final double MAX_SPARSE_BPM = 26;

  private static final double PACKETS_MEMORY_S = 10;

  /** One of two people who are about as strong is the right one at best half of the time. */
  private static final double CROWDED_CONFIDENCE = 0.4;

  private final ChestWatch chest;
  private final DisplayWaveform display = new DisplayWaveform();
  private double packetsPerS = Sampling.SPARSE_PACKETS_PER_S;
  private long lastSeenMs;

  public RhythmRateEstimator(RateParts parts) {
    chest = new ChestWatch(parts);
  }

  @Override
  public void estimate(Second<Waveform> second, Respiration result) {
    Stamp stamp = second.stamp();
    packetsPerS +=
        (Math.min(stamp.packets(), 2 * Sampling.SPARSE_PACKETS_PER_S) - packetsPerS)
            / PACKETS_MEMORY_S;
    if (Math.abs(stamp.time().toEpochMilli() - lastSeenMs) > Sampling.MAX_UNSEEN_S * 1000L) {
      chest.interrupted();
    }
    if (stamp.notice() == RoomNotice.EMPTY_ROOM) {
      chest.forgetChest();
    }
    Waveform waveform = second.value();
    if (waveform == null) {
      chest.pass(result.getState(), result);
    } else {
      read(SecondPerson.removedFrom(waveform), result);
    }
    if (result.getState() != State.POOR_SIGNAL) {
      lastSeenMs = stamp.time().toEpochMilli();
    } else if (result.getCause() == null && stamp.packets() < Sampling.SPARSE_PACKETS_PER_S) {
      result.setCause(Cause.TOO_FEW_PACKETS.name());
    }
    if (stamp.movement() != Movement.NONE) {
      result.setMovement(stamp.movement().name());
    }
    if (stamp.notice() == RoomNotice.EMPTY_ROOM) {
      result.setChest(ChestView.NONE.name());
    }
  }

  private void read(Waveform waveform, Respiration result) {
    double[] slow = Periodogram.slow(waveform.raw());
    Optional<Double> otherBpm = SecondPerson.rateBpm(waveform.other());
    Optional<Finding> found = chest.read(waveform, slow, result);
    otherBpm.ifPresent(result::setSecondRateBpm);
    int windowS = Math.min(found.isPresent() ? Band.MAIN_S : Band.LONG_S, waveform.seconds());
    ResultFields.setWindow(result, waveform, windowS, Band.SSNR);
    double level = chest.usualLevel();
    result.setWaveform(
        display.next(
            waveform.filtered(),
            level > 0
                ? AMPLITUDE_PER_LEVEL * level
                : NOISE_SIGMAS * Series.deviation(Series.detrended(slow))));
    if (found.isPresent()) {
      report(found.get(), waveform.sighting(), result);
    } else if (waveform.seconds() < Band.MAIN_S && !chest.isResting()) {
      // Slow breathing cannot be ruled out yet.
      result.setState(State.WARMING_UP);
    }
  }

  private void report(Finding found, ChestSighting sighting, Respiration result) {
    if (packetsPerS < Sampling.SPARSE_PACKETS_PER_S
        && found.rateBpm() > MAX_SPARSE_BPM
        && sighting.clarity() < ChestSighting.UNMISTAKABLE) {
      result.setState(State.POOR_SIGNAL);
      result.setCause(Cause.TOO_FEW_PACKETS.name());
    } else if (sighting.crowded()) {
      ResultFields.setRate(result, found.rateBpm(), CROWDED_CONFIDENCE * found.confidence());
      result.setCause(Cause.TWO_PEOPLE.name());
    } else {
      ResultFields.setRate(result, found.rateBpm(), found.confidence());
    }
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(packetsPerS);
    out.writeLong(lastSeenMs);
    chest.writeTo(out);
    display.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    if (formatVersion == 1) {
      chest.restore(FirstFormat.read(in));
    } else {
      packetsPerS = in.readDouble();
      lastSeenMs = in.readLong();
      chest.readFrom(in, formatVersion);
    }
    display.readFrom(in);
  }
}
