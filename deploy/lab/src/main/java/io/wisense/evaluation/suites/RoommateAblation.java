package io.wisense.evaluation.suites;

import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.Setting;
import io.wisense.signal.Part;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
    Estimator estimator = Estimator.of(new AblationSuite(removed));
    Function<SceneCase, Row> measured = each -> each.row(estimator, Setting.near(chests), trials);
    return new Row()
        .with("without", new AblationSuite(removed).name())
        .with("own_rate_percent", measured.apply(SceneCase.ROOMMATE).number("value"))
        .with("second_rate_percent", measured.apply(SceneCase.SECOND_RATE).number("value"))
        .with(
            "stops_caught_percent",
            measured.apply(SceneCase.ROOMMATE_STOP).number("passed_percent"));
  }
}
