package io.wisense.inspect;

import io.wisense.bridge.health.SeriesWarnings;
import io.wisense.schemas.CsiBatch;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Figures of the series that the job would get from a capture. */
final class SeriesSummary {
  static final double GAP_S = 0.5;

  private final Map<String, Long> firstUsByDevice = new TreeMap<>();
  private final Map<String, Long> newestUsByDevice = new TreeMap<>();
  private @Nullable CsiBatch typical;
  private long typicalLead;
  private long steps;
  private double stepsS;
  private long gaps;
  private double longestGapS;
  private long values;
  private long clippedValues;
  private long rssiSum;
  private long rssiCount;

  void add(CsiBatch batch) {
    for (long offsetUs : batch.getOffsetsUs()) {
      Long beforeUs = newestUsByDevice.put(batch.getDevice(), offsetUs);
      if (beforeUs == null) {
        firstUsByDevice.put(batch.getDevice(), offsetUs);
        continue;
      }
      double gapS = (offsetUs - beforeUs) / 1e6;
      gaps += gapS > GAP_S ? 1 : 0;
      longestGapS = Math.max(longestGapS, gapS);
      if (offsetUs - beforeUs <= SeriesWarnings.MAX_STEP_US) {
        steps++;
        stepsS += gapS;
      }
    }
    vote(batch);
    values += batch.getValues().remaining() / batch.getBytesPerValue();
    for (ByteBuffer bytes = batch.getValues().duplicate();
        batch.getBytesPerValue() == 1 && bytes.hasRemaining(); ) {
      byte value = bytes.get();
      clippedValues += value == Byte.MIN_VALUE || value == Byte.MAX_VALUE ? 1 : 0;
    }
    for (ByteBuffer rssi = batch.getRssiDbm().duplicate(); rssi.hasRemaining(); rssiCount++) {
      rssiSum += rssi.get();
    }
  }

  /** Boyer and Moore's majority vote finds the link of most packets in constant memory. */
  private void vote(CsiBatch batch) {
    boolean same =
        typical != null
            && typical.getTransmitter().equals(batch.getTransmitter())
            && typical.getBlocks().equals(batch.getBlocks());
    typicalLead += (same ? 1L : -1L) * batch.getOffsetsUs().size();
    if (typicalLead < 0) {
      typical = batch;
      typicalLead = -typicalLead;
    }
  }

  /** A batch of the transmitter and layout that were followed most. */
  Optional<CsiBatch> typical() {
    return Optional.ofNullable(typical);
  }

  List<String> devices() {
    return List.copyOf(newestUsByDevice.keySet());
  }

  double durationS() {
    return newestUsByDevice.entrySet().stream()
            .mapToLong(
                newest -> newest.getValue() - firstUsByDevice.getOrDefault(newest.getKey(), 0L))
            .max()
            .orElse(0)
        / 1e6;
  }

  /** The duration without breaks, as a mean over the devices. */
  double activeS() {
    return stepsS / newestUsByDevice.size();
  }

  /** Packets a second and device, or NaN if no device has two packets without a break. */
  double packetsPerS() {
    return steps / stepsS;
  }

  long gaps() {
    return gaps;
  }

  double longestGapS() {
    return longestGapS;
  }

  double clippedPercent() {
    return 100.0 * clippedValues / values;
  }

  double meanRssiDbm() {
    return (double) rssiSum / rssiCount;
  }
}
