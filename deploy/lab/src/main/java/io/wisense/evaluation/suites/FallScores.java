package io.wisense.evaluation.suites;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.evaluation.people.JoinedTakes;
import io.wisense.evaluation.people.Take;
import io.wisense.evaluation.scenes.Output;
import io.wisense.schemas.AlertSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops for good on real radio. Each is made of a person's breathing, one of their activities, and
 * stillness from that take's last packets.
 */
@Internal
public final class FallScores {
  private static final int TOLD_WITHIN_S = 100;
  private static final int STILL_S = 150;

  private static final Thresholds STAYS_IN_BED =
      Thresholds.DEFAULTS.with(
          AlertSettings.newBuilder()
              .setDevice("")
              .setValidFrom(Instant.EPOCH)
              .setStaysInBed(true)
              .build());

  /** {@code seen} is false if no breathing was found, so that there was nobody to miss. */
  private record Outcome(String what, boolean seen, boolean told, boolean toldInBed) {}

  private FallScores() {}

  /** Joins each take of an activity to each of that person's breathing. */
  public static Section run(Estimator estimator, List<Take> takes, Trials trials) {
    List<List<Take>> pairs = new ArrayList<>();
    for (Take activity : takes) {
      takes.stream()
          .filter(each -> each.isBreathing() && !activity.isBreathing())
          .filter(each -> each.person().equals(activity.person()))
          .forEach(breathing -> pairs.add(List.of(breathing, activity)));
    }
    if (pairs.isEmpty()) {
      String message = "the falls need --takes with a person's breathing and their activities.";
      throw new UncheckedIOException(message, new IOException(message));
    }
    Map<String, List<Outcome>> byActivity =
        trials
            .withScenes(pairs.size())
            .each(
                trial ->
                    play(estimator, pairs.get((int) trial.between(0, pairs.size())), trial.seed()))
            .stream()
            .collect(Collectors.groupingBy(Outcome::what, TreeMap::new, Collectors.toList()));
    return new Section(
        SuiteName.FALLS.toString(),
        "Stillness after a real activity",
        "A person's breathing, one of their activities, and then its last packets drawn at random. Told is a medium or high alert within 100 s of that, which stays open. A walk is an exit, and is not to be told unless the person stays in bed.",
        byActivity.entrySet().stream().map(each -> row(each.getKey(), each.getValue())).toList(),
        List.of());
  }

  private static Outcome play(Estimator estimator, List<Take> pair, long seed) {
    JoinedTakes joined = new JoinedTakes(pair.get(0)).then(pair.get(1));
    double latestS = joined.seconds() + TOLD_WITHIN_S;
    joined.thenStill(STILL_S, new SplittableRandom(seed));
    Output usual = Output.of(estimator, joined.batches(), Thresholds.DEFAULTS);
    Output inBed =
        Output.of((none, next) -> usual.results().forEach(next), Stream.of(), STAYS_IN_BED);
    return new Outcome(
        pair.get(1).what(),
        usual.results().stream().anyMatch(result -> "WATCHED".equals(result.getBedState())),
        usual.toldSinceS().orElse(Double.MAX_VALUE) <= latestS,
        inBed.toldSinceS().orElse(Double.MAX_VALUE) <= latestS);
  }

  private static Row row(String activity, List<Outcome> outcomes) {
    Function<Predicate<Outcome>, @Nullable Double> percent =
        counts -> FigureText.percent(outcomes.stream().filter(counts).count(), outcomes.size());
    return new Row()
        .with("activity", activity)
        .with("scenes", outcomes.size())
        .with("breathing_seen_percent", percent.apply(Outcome::seen))
        .with("told_percent", percent.apply(Outcome::told))
        .with("told_if_stays_in_bed_percent", percent.apply(Outcome::toldInBed));
  }
}
