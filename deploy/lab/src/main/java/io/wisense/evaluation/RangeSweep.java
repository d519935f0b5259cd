package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.signal.Profile;
import io.wisense.simulator.Episode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Detection rate against BNR, for the paper's baselines and both profiles. */
@Internal
public final class RangeSweep {
  public static final List<Integer> BNRS_DB = List.of(-25, -20, -15, -10, -5, 0, 5);

  /** The paper's methods forget after 10 s, so a short scene tells as much as a long one. */
  private static final int SCENE_S = 60;

  private RangeSweep() {}

  /** The default first, then the paper's methods. */
  static Map<String, Estimator> methods(Function<Baseline, Estimator> baseline) {
    var methods = new LinkedHashMap<String, Estimator>();
    methods.put("Default profile", Estimator.of(Profile.DEFAULT));
    methods.put("Paper profile", Estimator.of(Profile.PAPER));
    for (Baseline each : Baseline.values()) {
      methods.put(each.label(), baseline.apply(each));
    }
    return methods;
  }

  public static Section run(Trials trials, List<Integer> bnrsDb) {
    var rows = new ArrayList<Row>();
    var lines = new ArrayList<Plot.Line>();
    methods(Baseline::onBestSubcarrier)
        .forEach(
            (name, estimator) -> {
              var points = new ArrayList<Plot.Point>();
              for (int bnrDb : bnrsDb) {
                List<Reading> readings =
                    trials.pooled(
                        estimator,
                        trial ->
                            trial.scene(bnrDb, Episode.breathing(trial.between(10, 30), SCENE_S)));
                rows.add(
                    new Row().with("method", name).with("bnr_db", bnrDb).with(Score.of(readings)));
                points.add(new Plot.Point(bnrDb, Score.detectionPercent(readings)));
              }
              lines.add(Plot.Line.joined(name, points));
            });
    var plot =
        new Plot(
            "range",
            "Detection rate against BNR (simulated)",
            new Plot.Axis("BNR, dB", -25, 5),
            new Plot.Axis("Detection rate, %", 0, 100),
            lines);
    return new Section(
        "range",
        "Range",
        "10-30 bpm in %d simulated rooms a point, 60 s each. Baselines use the subcarrier of highest SSNR in each window."
            .formatted(trials.scenes()),
        rows,
        List.of(plot));
  }
}
