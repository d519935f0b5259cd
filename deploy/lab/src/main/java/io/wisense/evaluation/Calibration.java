package io.wisense.evaluation;

import static io.wisense.simulator.Episode.breathing;

import io.wisense.Internal;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.signal.Profile;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Checks the confidence against the error, on scenes hard enough to produce both. */
public final class Calibration {
  private static final double[] EDGES = {0, 0.5, 0.8, 0.95, 1};

  private Calibration() {}

  /** Every reading with a rate, from weak signals, changing rates and empty rooms. */
  public static List<Reading> rates(Profile profile, Trials trials) {
    Stream<Function<Trials.Trial, Scene>> scenes =
        Stream.of(
            trial -> trial.breathing(-25, 10, 30),
            trial -> trial.breathing(-15, 6, 40),
            Calibration::wandering,
            Trials.Trial::empty);
    return scenes
        .flatMap(scene -> trials.pooled(Estimator.of(profile), scene).stream())
        .filter(reading -> reading.rateBpm().isPresent())
        .toList();
  }

  /** A rate that changes by up to 3 bpm every 20 s. */
  private static Scene wandering(Trials.Trial trial) {
    var random = new SplittableRandom(trial.seed());
    return trial.scene(
        -5,
        DoubleStream.iterate(
                trial.between(14, 26), rateBpm -> Math.max(8, rateBpm + random.nextDouble(-3, 3)))
            .limit(6)
            .mapToObj(rateBpm -> breathing(rateBpm, 20))
            .toArray(Episode[]::new));
  }

  /** Of the readings, the share that is within 1 bpm. */
  public static double rightShare(List<Reading> readings) {
    return (double) readings.stream().filter(Reading::isRight).count() / readings.size();
  }

  /** A row for each range of confidence that some of the rates have. */
  @Internal
  public static List<Row> rows(List<Reading> rates) {
    var rows = new ArrayList<Row>();
    for (int i = 1; i < EDGES.length; i++) {
      double low = EDGES[i - 1];
      double high = EDGES[i];
      List<Reading> bin =
          rates.stream()
              .filter(each -> each.confidence() > low && each.confidence() <= high)
              .toList();
      if (!bin.isEmpty()) {
        rows.add(
            new Row()
                .with("confidence", FigureText.text(low) + " to " + FigureText.text(high))
                .with("rates", bin.size())
                .with(
                    "mean_confidence",
                    FigureText.round(
                        bin.stream().mapToDouble(Reading::confidence).average().orElseThrow(), 3))
                .with("share_right", FigureText.round(rightShare(bin), 3)));
      }
    }
    return rows;
  }

  /** The suite. */
  @Internal
  public static Section run(Profile profile, Trials trials) {
    return new Section(
        "confidence",
        "Confidence",
        "Every rate from %d simulated rooms each of: -25 dB, 6-40 bpm at -15 dB, a rate that changes every 20 s, and nobody."
            .formatted(trials.scenes()),
        rows(rates(profile, trials)),
        List.of());
  }
}
