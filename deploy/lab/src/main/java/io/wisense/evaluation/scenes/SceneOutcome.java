package io.wisense.evaluation.scenes;

import io.wisense.Internal;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.people.Chests;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.simulator.Scene;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one room gave, beside what happened in it.
 *
 * @param changeS until when nothing deserved an alert
 * @param eventS from when delays count, and seconds are scored
 * @param nextBed that of a twin room's other bed, where nothing deserves an alert
 */
@Internal
public record SceneOutcome(
    Scene scene, double changeS, double eventS, Output output, @Nullable SceneOutcome nextBed) {
  /** A stop is told within this time, so the waveform's own stillness lies within it. */
  private static final int STOP_TOLD_S = 20;

  /** Each second after the event, beside the truth. */
  List<Reading> readings() {
    Truth truth = Truth.of(scene);
    return output.after(eventS).stream().map(result -> Reading.of(result, truth)).toList();
  }

  /** The stops, losses and bad links for which the waveform gives no reason. */
  public List<Alert> falseAlarms() {
    return Stream.concat(
            output.alarms().stream().filter(alert -> !isInWaveform(alert)),
            nextBed == null ? Stream.of() : nextBed.falseAlarms().stream())
        .toList();
  }

  boolean disturbsNextBed() {
    return nextBed != null && !nextBed.falseAlarms().isEmpty();
  }

  /** The seconds in which a breathing person's room was called empty. */
  public long absentWhileBreathingS() {
    return output.results().stream()
        .filter(result -> "ABSENT".equals(result.getOccupancy()))
        .filter(result -> scene.script().at(Output.offsetS(result) - 1).rateBpm() > 0)
        .count();
  }

  /** True for a stop that a recorded chest really made. */
  boolean isInWaveform(Alert alert) {
    ChestWaveform chest = scene.chest();
    double raisedS = Output.offsetS(alert);
    return chest != null
        && alert.getType() == AlertType.BREATHING_STOPPED
        && Chests.hasStop(chest, raisedS - STOP_TOLD_S, raisedS);
  }
}
