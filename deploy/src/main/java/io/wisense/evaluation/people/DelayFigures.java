package io.wisense.evaluation.people;

import io.wisense.evaluation.Row;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The row of a case in which each room must respond in time. */
final class DelayFigures {
  private DelayFigures() {}

  /** A room without a delay did not respond, or responded wrongly. */
  static Row row(String description, int deadlineS, List<OptionalDouble> delays) {
    double[] delaysS = delays.stream().flatMapToDouble(OptionalDouble::stream).toArray();
    var row =
        new Row()
            .with("case", description)
            .with("within_s", deadlineS)
            .with("scenes", delays.size())
            .with(
                "passed_percent",
                FigureText.percent(
                    Arrays.stream(delaysS).filter(delayS -> delayS <= deadlineS).count(),
                    delays.size()));
    return delaysS.length == 0
        ? row
        : row.with("median_delay_s", FigureText.round(Series.quantile(delaysS, 0.5), 1))
            .with("worst_delay_s", FigureText.round(Series.quantile(delaysS, 1), 1));
  }
}
