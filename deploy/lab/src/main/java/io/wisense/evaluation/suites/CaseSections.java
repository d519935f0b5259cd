package io.wisense.evaluation.suites;

import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Plot;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs a suite's part of the table of scenes, and picks the figures that it shows. */
record CaseSections(SuiteName suite, Estimator estimator, Trials trials, int nightCount) {
  private static final Set<SceneCase> WHOLE_NIGHTS =
      Set.of(
          SceneCase.HARMLESS_NIGHT,
          SceneCase.RESTLESS_NIGHT,
          SceneCase.NIGHT_OF_CARE,
          SceneCase.NIGHT_FOR_THREE);

  Section targets() {
    List<Reading> readings = trials.pooled(estimator, trial -> trial.breathing(-10, 6, 40));
    return new Section(
        suite.toString(),
        "Targets",
        "Each case has %d simulated rooms. Timed cases are at 0 dB unless they say otherwise. The plot is of 6-40 bpm at -10 dB."
            .formatted(trials.scenes()),
        rows("case measure value target met", Setting.regular(0)),
        List.of(Plot.agreement(readings)));
  }

  Section alerts() {
    return section(
        "Alerts",
        "A harmless night is 8 simulated hours with about 45 events: turns, 5 s pauses and exits. Delays count from a change after 70 s at 12-20 bpm.",
        rows(
            "case bnr_db scenes raised median_delay_s worst_delay_s",
            Setting.regular(0),
            Setting.regular(-10)));
  }

  Section stops(Chests chests) {
    return section(
        "Stops, exits and pauses",
        "Each case follows 70 to 100 s of %s near the link, in %d simulated rooms. An alert for a stop must stay open."
            .formatted(chests.describe(), trials.scenes()),
        rows(
            "case subcarriers within_s scenes passed_percent median_delay_s worst_delay_s",
            Setting.near(chests),
            Setting.near(chests).narrow()));
  }

  Section care(Chests chests) {
    return section(
        "Stops among turns, visits and trips",
        "Each case follows 70 to 100 s of %s near the link, in %d simulated rooms. A stop must be told at medium or high priority, and stay told."
            .formatted(chests.describe(), trials.scenes()),
        rows(
            "case subcarriers within_s scenes passed_percent median_delay_s worst_delay_s",
            Setting.near(chests),
            Setting.near(chests).narrow()));
  }

  Section rooms(Chests chests) {
    return section(
        "Machines and roommates",
        "Shares of seconds, for %s near the link. Each case has %d simulated rooms, of about six minutes or less."
            .formatted(chests.describe(), trials.scenes()),
        rows(
            "case subcarriers seconds_percent target met false_alerts",
            Setting.near(chests),
            Setting.near(chests).narrow()));
  }

  List<Section> beds(Chests chests) {
    List<Row> rows = rows(Setting.near(chests), Setting.near(chests).narrow());
    String rooms =
        "Each case has %d simulated rooms, with %s.".formatted(trials.scenes(), chests.describe());
    return List.of(
        section(
            "Rates from several receivers, and in twin rooms",
            rooms,
            having("seconds_percent", "case subcarriers seconds_percent false_alerts", rows)),
        section(
            "Stops with several receivers, and in twin rooms",
            rooms + " A stop must be told at medium or high priority, and stay told.",
            having(
                "passed_percent",
                "case subcarriers within_s passed_percent median_delay_s",
                rows)));
  }

  private static List<Row> having(String figure, String columns, List<Row> rows) {
    return only(columns, rows.stream().filter(row -> row.fields().containsKey(figure)).toList());
  }

  Section nights(Chests chests) {
    return section(
        "Nights",
        "Eight simulated hours of %s near the link, in which nothing deserves an alert but the waveform's own stops."
            .formatted(chests.describe()),
        rows(
            "case bnr_db nights false_stops not_seen stops_in_waveform absent_while_breathing_s",
            Setting.near(chests)));
  }

  private Section section(String title, String method, List<Row> rows) {
    return new Section(suite.toString(), title, method, rows, List.of());
  }

  private List<Row> rows(String columns, Setting... settings) {
    return only(columns, rows(settings));
  }

  private List<Row> rows(Setting... settings) {
    var nights = trials.withScenes(nightCount);
    var rows = new ArrayList<Row>();
    for (SceneCase each : suite.cases()) {
      for (Setting setting : settings) {
        rows.add(each.row(estimator, setting, WHOLE_NIGHTS.contains(each) ? nights : trials));
      }
    }
    return rows;
  }

  private static List<Row> only(String columns, List<Row> rows) {
    return rows.stream().map(row -> row.only(List.of(columns.split(" ")))).toList();
  }
}
