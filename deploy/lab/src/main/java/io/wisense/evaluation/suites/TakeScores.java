package io.wisense.evaluation.suites;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.evaluation.Calibration;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Plot;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.evaluation.people.Take;
import io.wisense.evaluation.scenes.Output;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores the rate on takes of real people who breathe at a known pace. */
@Internal
public final class TakeScores {
  private static final int WARM_UP_S = 30;
  private static final double RIGHT_BPM = 2;
  private static final double WRONG_BPM = 4;

  private record Scored(String name, List<Reading> readings, List<Alert> raised, int seconds) {}

  private TakeScores() {}

  /** The sections: the totals, the confidence, and every take from the worst on. */
  public static List<Section> run(Method method, List<Take> takes, Trials trials) {
    List<Scored> scored = score(method, takes, trials);
    List<Reading> rates =
        scored.stream()
            .flatMap(each -> each.readings().stream())
            .filter(each -> each.errorBpm().isPresent())
            .toList();
    return List.of(
        new Section(
            SuiteName.PEOPLE.toString(),
            "People on real radio",
            "Every second after a take's first 30. One without a rate is a miss. Each alert is false, since the person breathes throughout.",
            List.of(row("take", "(all)", scored)),
            rates.size() > 1
                ? List.of(Plot.blandAltman("bland-altman-people", "Bland-Altman plot", rates))
                : List.of()),
        new Section(
            "people-confidence",
            "Confidence on these takes",
            "Every rate above. Right is within 1 bpm.",
            Calibration.rows(rates),
            List.of()),
        new Section(
            "each-take",
            "Each take",
            "The worst first.",
            scored.stream()
                .map(each -> row("take", each.name(), List.of(each)))
                .sorted(Comparator.comparingDouble(row -> row.number("within_2_bpm_percent")))
                .toList(),
            List.of()));
  }

  /** The default profile less one part at a time. */
  static Section ablation(List<Take> takes, Trials trials) {
    return new Section(
        SuiteName.PEOPLE_ABLATION.toString(),
        "What each part adds on real radio",
        "The default profile less one part, on the same takes.",
        Stream.concat(Stream.of(Optional.<Part>empty()), Stream.of(Part.values()).map(Optional::of))
            .map(AblationSuite::new)
            .map(method -> row("without", method.name(), score(method, takes, trials)))
            .toList(),
        List.of());
  }

  private static List<Scored> score(Method method, List<Take> takes, Trials trials) {
    List<Take> paced = takes.stream().filter(take -> take.truth().isPresent()).toList();
    if (paced.isEmpty()) {
      String message = "no take has a rate in its name, as p01-15bpm.csv has, or a truth file.";
      throw new UncheckedIOException(message, new IOException(message));
    }
    return trials
        .withScenes(paced.size())
        .each(trial -> score(method, paced.get((int) trial.between(0, paced.size()))));
  }

  private static Scored score(Method method, Take take) {
    Truth truth = take.truth().orElseThrow();
    Output output = Output.of(Estimator.of(method), take.batches().stream(), Thresholds.DEFAULTS);
    List<Reading> readings =
        output.after(WARM_UP_S).stream()
            .map(result -> Reading.of(result, truth))
            .filter(each -> each.truthBpm().orElse(Truth.NO_RATE) > Truth.NO_RATE)
            .toList();
    if (readings.isEmpty()) {
      String message =
          take.file() + ": nothing to score. Breathing is scored after the first 30 s.";
      throw new UncheckedIOException(message, new IOException(message));
    }
    return new Scored(take.name(), readings, output.raised(), output.results().size());
  }

  private static Row row(String column, String name, List<Scored> takes) {
    List<Reading> readings = takes.stream().flatMap(each -> each.readings().stream()).toList();
    List<Alert> raised = takes.stream().flatMap(each -> each.raised().stream()).toList();
    return new Row()
        .with(column, name)
        .with("minutes", FigureText.round(takes.stream().mapToInt(Scored::seconds).sum() / 60.0, 1))
        .with("coverage_percent", percent(readings, errorBpm -> true))
        .with("within_2_bpm_percent", percent(readings, errorBpm -> errorBpm <= RIGHT_BPM))
        .with("over_4_bpm_percent", percent(readings, errorBpm -> errorBpm > WRONG_BPM))
        .with("alerts", raised.size())
        .with(
            "stops",
            raised.stream().filter(each -> each.getType() == AlertType.BREATHING_STOPPED).count());
  }

  private static @Nullable Double percent(List<Reading> readings, DoublePredicate counts) {
    return FigureText.percent(
        readings.stream()
            .flatMapToDouble(each -> each.errorBpm().stream())
            .filter(errorBpm -> counts.test(Math.abs(errorBpm)))
            .count(),
        readings.size());
  }
}
