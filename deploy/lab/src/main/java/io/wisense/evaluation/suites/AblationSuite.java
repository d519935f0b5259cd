package io.wisense.evaluation.suites;

import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Score;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.Setting;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The default profile without one of its parts, or with all of them if none is named. */
record AblationSuite(Optional<Part> removed) implements Method {

  @Override
  public boolean isPaper() {
    return false;
  }

  @Override
  public boolean has(Part part) {
    return !removed.equals(Optional.of(part));
  }

  String name() {
    return removed.map(Part::name).orElse("nothing").toLowerCase(Locale.ROOT);
  }

  static Section run(Trials trials) {
    List<Row> rows =
        Stream.concat(
                Stream.of(Optional.<Part>empty()),
                Arrays.stream(Part.values())
                    .filter(part -> part != Part.CANCELLING)
                    .map(Optional::of))
            .map(removed -> new AblationSuite(removed).row(trials))
            .toList();
    return new Section(
        SuiteName.ABLATION.toString(),
        "What each part adds",
        "The default profile less one part, on the same %d simulated rooms a cell: detection rates at 10-30 bpm, and seconds with a false rate."
            .formatted(trials.scenes()),
        rows,
        List.of());
  }

  private Row row(Trials trials) {
    Estimator estimator = Estimator.of(this);
    var row = new Row().with("without", name());
    for (int lossDb : new int[] {15, 20, 25}) {
      row.with(
          "minus_" + lossDb + "_db_percent",
          Score.detectionPercent(
              trials.pooled(estimator, trial -> trial.breathing(-lossDb, 10, 30))));
    }
    return row.with("empty_false_percent", falsePercent(SceneCase.EMPTY, trials))
        .with("exercise_false_percent", falsePercent(SceneCase.EXERCISE, trials));
  }

  private double falsePercent(SceneCase nobody, Trials trials) {
    return nobody.row(Estimator.of(this), Setting.regular(0), trials).number("value");
  }
}
