package io.wisense.bridge.health;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Warns, once each, of what keeps a device's sound packets from giving a rate. */
@Internal
public final class SeriesWarnings {
  /** A longer gap lies between two recordings, or is an outage, and says nothing of the pace. */
  public static final long MAX_STEP_US = 10_000_000;

  /** Below this, a second has too few packets to tell a movement from a breath dependably. */
  private static final int MIN_PACKETS_PER_S = 20;

  /** A live device is judged on each stretch of this length, and a file as a whole. */
  private static final long STRETCH_US = 10_000_000;

  /** Noise changes some value in every packet, so a run of this many equal ones is a fault. */
  private static final int MIN_FROZEN_PACKETS = 10;

  private final Consumer<String> warnings;
  private final Set<Warning> told = new HashSet<>();
  private ByteBuffer latestValues = ByteBuffer.allocate(0);
  private long latestUs = -1;
  private long steps;
  private long stepsUs;
  private long packets;
  private long unchangedPackets;

  private enum Warning {
    FEW_PACKETS,
    FROZEN
  }

  public SeriesWarnings(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  public void add(CsiBatch batch) {
    List<Long> offsetsUs = batch.getOffsetsUs();
    ByteBuffer values = batch.getValues();
    for (int i = 0; i < offsetsUs.size(); i++) {
      long stepUs = offsetsUs.get(i) - latestUs;
      if (latestUs >= 0 && stepUs <= MAX_STEP_US) {
        steps++;
        stepsUs += stepUs;
      }
      latestUs = offsetsUs.get(i);
      int size = values.remaining() / offsetsUs.size();
      ByteBuffer own = values.slice(values.position() + i * size, size);
      packets++;
      unchangedPackets += own.equals(latestValues) ? 1 : 0;
      latestValues = own;
    }
    if (batch.getLast() || (!batch.getReplay() && stepsUs >= STRETCH_US)) {
      judge();
    }
  }

  private void judge() {
    double packetsPerS = steps * 1e6 / stepsUs;
    if (packetsPerS < MIN_PACKETS_PER_S) {
      warn(
          Warning.FEW_PACKETS,
          String.format(
              Locale.ROOT,
              "%.1f packets a second are few. Make the sender send 50 to 120.",
              packetsPerS));
    }
    if (packets >= MIN_FROZEN_PACKETS && 10 * (unchangedPackets + 1) >= 9 * packets) {
      warn(Warning.FROZEN, frozenAdvice());
    }
    steps = 0;
    stepsUs = 0;
    packets = 0;
    unchangedPackets = 0;
  }

  private String frozenAdvice() {
    String what =
        latestValues.equals(ByteBuffer.allocate(latestValues.remaining()))
            ? "All values are zero"
            : (unchangedPackets + 1 >= packets ? "Every" : "Nearly every")
                + " packet has the same values";
    return what
        + ", which is a firmware fault. Check that it copies the buffer inside its CSI callback.";
  }

  private void warn(Warning kind, String text) {
    if (told.add(kind)) {
      warnings.accept(text);
    }
  }
}
