package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.simulator.Channel;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's blind-spot experiment: one room, with the chest moved through one wavelength. */
public final class BlindSpotSweep {
  @Internal public static final int PLACES = 24;
  private static final double FIRST_PATH_M = 12;
  private static final double BNR_DB = 10;

  /** A place is detectable if most of its seconds are right. */
  static final double DETECTABLE_PERCENT = 80;

  private BlindSpotSweep() {}

  /** The detection rate at each of {@code places} even steps of path length. */
  public static List<Double> sweep(Estimator estimator, long room, int places, Runnable onScene) {
    return sweep(estimator, new Trials(room, places, onScene));
  }

  private static List<Double> sweep(Estimator estimator, Trials places) {
    return places.each(
        place ->
            Score.detectionPercent(
                estimator.read(
                    Scene.of(places.seed(), BNR_DB, Episode.breathing(15, 45))
                        .withRealRadio(places.realRadio())
                        .withChestPathM(FIRST_PATH_M + place.between(0, Channel.WAVELENGTH_M)))));
  }

  @Internal
  public static Section run(Trials trials, int places) {
    var rows = new ArrayList<Row>();
    var lines = new ArrayList<Plot.Line>();
    RangeSweep.methods(Baseline::onOneSubcarrier)
        .forEach(
            (name, estimator) -> {
              List<Double> percents = sweep(estimator, trials.withScenes(places));
              long detectable =
                  percents.stream().filter(each -> each >= DETECTABLE_PERCENT).count();
              rows.add(
                  new Row()
                      .with("method", name)
                      .with("detectability_percent", FigureText.percent(detectable, places)));
              lines.add(
                  Plot.Line.joined(
                      name,
                      IntStream.range(0, places)
                          .mapToObj(i -> new Plot.Point((i + 0.5) / places, percents.get(i)))
                          .toList()));
            });
    var plot =
        new Plot(
            "blind-spots",
            "Blind spots (simulated)",
            new Plot.Axis("Change of the chest's path, wavelengths", 0, 1),
            new Plot.Axis("Detection rate, %", 0, 100),
            lines);
    return new Section(
        "blind-spots",
        "Blind spots",
        "15 bpm at +10 dB at 24 places in one simulated room. The detectability ratio is the share of places with a detection rate of 80% or more. Baselines use one fixed subcarrier or pair.",
        rows,
        List.of(plot));
  }
}
