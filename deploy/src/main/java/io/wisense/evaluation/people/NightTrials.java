package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.signal.Method;
import io.wisense.signal.stillness.StillnessDetector;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Script;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Whole nights in which nothing deserves an alert but what the waveform itself holds. */
@Internal
public final class NightTrials {
  private static final int NIGHT_S = 8 * 3600;
  private static final int SPELL_S = 600;

  /**
   * What one night gave.
   *
   * @param falseAlerts stops and losses for which the waveform gives no reason
   * @param trueStops stops that the waveform has
   * @param absentS seconds in which a breathing person's room was called empty
   */
  public record Night(List<Alert> falseAlerts, long trueStops, long absentS) {}

  private NightTrials() {}

  /**
   * One sleeper, who after each spell of about {@code spellS} turns, twitches, or leaves for a
   * while.
   */
  public static Night night(
      Method method, Chests chests, long seed, double bnrDb, int seconds, int spellS) {
    var random = new SplittableRandom(seed);
    Script script = script(random, seconds, spellS);
    ChestWaveform chest = chests.any(random, seconds);
    SceneOutcome outcome =
        SceneOutcome.of(
            method, Chests.scene(seed, bnrDb, chest, script.episodes().toArray(Episode[]::new)));
    Map<Boolean, List<Alert>> byTruth =
        outcome.alarms().stream()
            .collect(Collectors.partitioningBy(alert -> isInWaveform(alert, chest)));
    long absentS =
        outcome.results().stream()
            .filter(result -> "ABSENT".equals(result.getOccupancy()))
            .filter(result -> script.at(SceneOutcome.offsetS(result) - 1).rateBpm() > 0)
            .count();
    return new Night(
        byTruth.getOrDefault(false, List.of()),
        byTruth.getOrDefault(true, List.of()).size(),
        absentS);
  }

  static Row row(Method method, Chests chests, Trials nights, double bnrDb) {
    List<Night> all =
        nights.each(trial -> night(method, chests, trial.seed(), bnrDb, NIGHT_S, SPELL_S));
    Map<Boolean, Long> byStop =
        all.stream()
            .flatMap(night -> night.falseAlerts().stream())
            .collect(
                Collectors.partitioningBy(
                    alert -> alert.getType() == AlertType.BREATHING_STOPPED,
                    Collectors.counting()));
    return new Row()
        .with("bnr_db", bnrDb)
        .with("nights", all.size())
        .with("false_stops", byStop.get(true))
        .with("not_seen", byStop.get(false))
        .with("stops_in_waveform", all.stream().mapToLong(Night::trueStops).sum())
        .with("absent_while_breathing_s", all.stream().mapToLong(Night::absentS).sum());
  }

  private static Script script(SplittableRandom random, int seconds, int spellS) {
    var episodes = new ArrayList<Episode>();
    Activity depth = Activity.BREATHING;
    for (double leftS = seconds; leftS > 0; leftS = seconds - new Script(episodes).seconds()) {
      episodes.add(Chests.paced(depth, Math.min(leftS, random.nextDouble(0.5, 1.5) * spellS)));
      Episode walk = Episode.of(Activity.WALKING, random.nextDouble(8, 15));
      int event = random.nextInt(6);
      episodes.addAll(
          switch (event) {
            case 0 -> List.of(Episode.of(Activity.FIDGETING, 1));
            case 1 -> List.of(walk, Episode.of(Activity.EMPTY, spellS), walk);
            default -> List.of(Episode.of(Activity.TURNING, random.nextDouble(2, 5)));
          });
      depth = event == 0 ? depth : event == 2 ? Activity.SHALLOW : Activity.BREATHING;
    }
    episodes.add(Chests.breathing(1));
    return new Script(episodes);
  }

  static boolean isInWaveform(Alert alert, ChestWaveform chest) {
    double raisedS = SceneOutcome.offsetS(alert);
    return alert.getType() == AlertType.BREATHING_STOPPED
        && Chests.hasStop(chest, raisedS - 2 * StillnessDetector.PAUSE_S, raisedS);
  }
}
