package io.wisense.evidence;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.tracker.BedState;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one second's result.
 *
 * @param stillS 0 also where that is not known
 * @param waveform in 32nds of a usual breath's deviation
 */
@Internal
public record Glimpse(
    Instant time, Sight sight, @Nullable Double rateBpm, int stillS, byte[] waveform) {
  private static final int STEPS = 32;
  private static final HexFormat HEX = HexFormat.of();

  /** What a second showed. The names are stored. */
  @Internal
  public enum Sight {
    BREATHING,
    STILL,
    MOVEMENT,
    AWAY,
    NEIGHBOUR,
    HIDDEN,
    POOR_SIGNAL,
    NO_DATA,
    NOTHING
  }

  static Glimpse of(Respiration result) {
    byte[] waveform = new byte[result.getWaveform().size()];
    for (int i = 0; i < waveform.length; i++) {
      waveform[i] =
          (byte) Math.max(-127, Math.min(127, Math.round(STEPS * result.getWaveform().get(i))));
    }
    return new Glimpse(
        result.getTime(),
        sight(result),
        result.getRateBpm(),
        requireNonNullElse(result.getChestStillS(), 0.0).intValue(),
        waveform);
  }

  static Glimpse parse(String line) {
    String[] parts = line.split(",", -1);
    return new Glimpse(
        Instant.ofEpochMilli(Long.parseLong(parts[0])),
        Sight.valueOf(parts[1]),
        parts[2].isEmpty() ? null : Double.valueOf(parts[2]),
        Integer.parseInt(parts[3]),
        HEX.parseHex(parts[4]));
  }

  /** A sample, where a usual breath has a deviation of 1. */
  public double sample(int index) {
    return (double) waveform[index] / STEPS;
  }

  String line() {
    return String.join(
        ",",
        Long.toString(time.toEpochMilli()),
        sight.name(),
        Objects.toString(rateBpm, ""),
        Integer.toString(stillS),
        HEX.formatHex(waveform));
  }

  private static Sight sight(Respiration result) {
    String chest = requireNonNullElse(result.getChest(), "");
    return switch (result.getState()) {
      case OFFLINE -> Sight.NO_DATA;
      case POOR_SIGNAL -> Sight.POOR_SIGNAL;
      case MOTION -> Sight.MOVEMENT;
      case BREATHING, NO_RHYTHM, WARMING_UP -> {
        if (requireNonNullElse(result.getChestStillS(), 0.0) > 0) {
          yield Sight.STILL;
        }
        yield result.getRateBpm() != null || chest.equals(ChestView.MOVING.name())
            ? Sight.BREATHING
            : whyUnseen(result, chest);
      }
    };
  }

  private static Sight whyUnseen(Respiration result, String chest) {
    if (Movement.UNDER_WAY.name().equals(result.getMovement())) {
      return Sight.MOVEMENT;
    } else if (BedState.AWAY.name().equals(result.getBedState())) {
      return Sight.AWAY;
    } else if (Cause.NEIGHBOUR.name().equals(result.getCause())) {
      return Sight.NEIGHBOUR;
    }
    return chest.equals(ChestView.HIDDEN.name()) ? Sight.HIDDEN : Sight.NOTHING;
  }
}
