package io.wisense.evaluation.suites;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.evaluation.Calibration;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Plot;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Score;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.scenes.Output;
import io.wisense.schemas.AlertType;
import io.wisense.signal.Method;
import io.wisense.simulator.Episode;
import io.wisense.simulator.chests.ChestWaveform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores the rate on whole waveforms, near and far, each in a new room, against marked breaths. */
@Internal
public final class ChestScores {
  /** The reference needs 30 s of breaths before it. */
  private static final int WARM_UP_S = 40;

  private static final int BUILT_IN_S = 480;
  private static final double TOLERANCE_BPM = 2;
  private static final int WORST_SHOWN = 3;

  private record Scored(String name, List<Reading> readings, long stops) {}

  private ChestScores() {}

  /**
   * The sections: the totals with their plots, the confidence, and every chest from the worst on.
   */
  public static List<Section> run(Method method, Chests chests, Trials trials) {
    Map<String, ChestWaveform> people = people(chests, trials);
    var totals = new ArrayList<Row>();
    var single = new ArrayList<Row>();
    var plots = new ArrayList<Plot>();
    var rates = new ArrayList<Reading>();
    for (double bnrDb : List.of(Chests.NEAR_DB, Chests.FAR_DB)) {
      String distance = bnrDb == Chests.NEAR_DB ? "near" : "far";
      List<Scored> scored = score(method, people, bnrDb, trials);
      List<Reading> all = scored.stream().flatMap(each -> each.readings().stream()).toList();
      double worst =
          scored.stream().mapToDouble(each -> coveragePercent(each.readings())).min().orElseThrow();
      totals.add(
          row("(all)", distance, all, scored.stream().mapToLong(Scored::stops).sum())
              .with("worst_coverage_percent", worst));
      scored.forEach(each -> single.add(row(each.name(), distance, each.readings(), each.stops())));
      if (all.stream().filter(each -> each.errorBpm().isPresent()).count() > 1) {
        plots.add(
            Plot.blandAltman("bland-altman-" + distance, "Bland-Altman plot, " + distance, all));
      }
      for (int i = 0; i < Math.min(WORST_SHOWN, scored.size()) && bnrDb == Chests.NEAR_DB; i++) {
        plots.add(
            Plot.overTime(
                "worst-" + (i + 1),
                "Among the worst: " + scored.get(i).name(),
                scored.get(i).readings()));
      }
      all.stream().filter(each -> each.errorBpm().isPresent()).forEach(rates::add);
    }
    String explanation =
        "Breathing of %s in simulated rooms at 50 packets/s, near (+5 dB) and far (-10 dB). The reference is twice the marked breaths of the last 30 s. Seconds count from the 41st, and one without a rate is a miss."
            .formatted(chests.describe());
    return Stream.of(
            new Section("chests", "Chests", explanation, totals, plots),
            new Section(
                "chest-confidence",
                "Confidence on these chests",
                "Every rate above that has a reference. Right is within 1 bpm.",
                Calibration.rows(rates),
                List.of()),
            new Section(
                "each-chest",
                "Each chest",
                "The worst first, near and then far.",
                single,
                List.of()))
        .filter(section -> !section.rows().isEmpty())
        .toList();
  }

  private static Map<String, ChestWaveform> people(Chests chests, Trials trials) {
    Map<String, ChestWaveform> people = new LinkedHashMap<>(chests.recorded());
    var random = new SplittableRandom(trials.seed());
    while (chests.recorded().isEmpty() && people.size() < trials.scenes()) {
      people.put("built-in-" + (people.size() + 1), chests.any(random, BUILT_IN_S));
    }
    for (var person : people.entrySet()) {
      if (person.getValue().seconds() <= WARM_UP_S) {
        String message =
            person.getKey() + ": nothing to score. A chest is scored after its first 40 s.";
        throw new UncheckedIOException(new IOException(message));
      }
    }
    return people;
  }

  private static List<Scored> score(
      Method method, Map<String, ChestWaveform> people, double bnrDb, Trials trials) {
    var all = List.copyOf(people.entrySet());
    return new Trials(
            trials.seed() + (long) bnrDb, all.size(), trials.onScene(), trials.realRadio())
            .each(
                trial -> {
                  var person = all.get((int) trial.between(0, all.size()));
                  ChestWaveform chest = person.getValue();
                  Output outcome =
                      Output.of(
                          Estimator.of(method),
                          trial
                              .scene(bnrDb, Episode.breathing(15, chest.seconds()))
                              .withLink(Chests.PACKETS_PER_S, true)
                              .withChest(chest));
                  return new Scored(
                      person.getKey(),
                      outcome.after(WARM_UP_S).stream()
                          .map(result -> Reading.of(result, chest::rateBpm))
                          .toList(),
                      outcome.raised().stream()
                          .filter(alert -> alert.getType() == AlertType.BREATHING_STOPPED)
                          .count());
                })
            .stream()
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        requireNonNullElse(
                            withinPercent(each.readings()), coveragePercent(each.readings()))))
            .toList();
  }

  private static Row row(String name, String distance, List<Reading> readings, long stops) {
    Score score = Score.of(readings);
    return new Row()
        .with("chest", name)
        .with("distance", distance)
        .with("seconds", readings.size())
        .with("coverage_percent", coveragePercent(readings))
        .with("within_2_bpm_percent", withinPercent(readings))
        .with("bias_bpm", score.biasBpm())
        .with("agreement_low_bpm", score.agreementLowBpm())
        .with("agreement_high_bpm", score.agreementHighBpm())
        .with("stops", stops);
  }

  private static double coveragePercent(List<Reading> readings) {
    return requireNonNull(
        FigureText.percent(
            readings.stream().filter(each -> each.rateBpm().isPresent()).count(), readings.size()));
  }

  private static @Nullable Double withinPercent(List<Reading> readings) {
    return FigureText.percent(
        readings.stream()
            .filter(each -> Math.abs(each.errorBpm().orElse(Double.NaN)) <= TOLERANCE_BPM)
            .count(),
        readings.stream().filter(each -> each.truthBpm().isPresent()).count());
  }
}
