package io.wisense.evaluation.people;

import io.wisense.evaluation.AblationSuite;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the parts of GASS add where two people breathe. */
final class RoommateAblation {
  private RoommateAblation() {}

  static Section run(Chests chests, Trials trials) {
    return new Section(
        "roommate-ablation",
        "What GASS adds with a roommate",
        "The default profile less one part, on the same %d simulated rooms: seconds within 2 bpm, and stops caught within 25 s."
            .formatted(trials.scenes()),
        Stream.concat(
                Stream.of(Optional.<Part>empty()),
                Stream.of(Part.CANCELLING, Part.GASS, Part.GENETIC_SEARCH).map(Optional::of))
            .map(removed -> row(removed, chests, trials))
            .toList(),
        List.of());
  }

  private static Row row(Optional<Part> removed, Chests chests, Trials trials) {
    Method method = new AblationSuite(removed);
    List<Boolean> caught =
        trials.each(
            trial ->
                PersonCase.ROOMMATE_STOP.isMetBy(
                    PersonCase.ROOMMATE_STOP.delayS(method, chests, trial.seed(), Chests.NEAR_DB)));
    return new Row()
        .with("without", removed.map(Part::name).orElse("nothing").toLowerCase(Locale.ROOT))
        .with("own_rate_percent", RoomCase.ROOMMATE.measure(method, chests, trials).percent())
        .with("second_rate_percent", RoomCase.SECOND_RATE.measure(method, chests, trials).percent())
        .with(
            "stops_caught_percent",
            FigureText.percent(Collections.frequency(caught, true), caught.size()));
  }
}
