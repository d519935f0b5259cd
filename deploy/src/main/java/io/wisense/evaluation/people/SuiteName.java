package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Suite;
import io.wisense.evaluation.Trials;
import io.wisense.signal.Profile;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Everything that {@code evaluate} can simulate. */
@Internal
public enum SuiteName {
  TARGETS,
  RANGE,
  BLIND_SPOTS,
  CONFIDENCE,
  ABLATION,
  ALERTS,
  CHESTS,
  STOPS,
  ROOMS,
  ROOMMATE_ABLATION,
  NIGHTS;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** True if recorded waveforms can take the place of the built-in chest. */
  public boolean takesChests() {
    return compareTo(CHESTS) >= 0;
  }

  /** Runs it. */
  public List<Section> run(Profile profile, Chests chests, Trials trials, int nights) {
    return switch (this) {
      case CHESTS -> ChestScores.run(profile, chests, trials);
      case STOPS ->
          section(
              "Stops, exits and pauses",
              "Each case follows 70 to 100 s of %s near the link, in %d simulated rooms."
                  .formatted(chests.describe(), trials.scenes()),
              Stream.of(PersonCase.values()).map(each -> each.row(profile, chests, trials)));
      case ROOMS ->
          section(
              "Machines and roommates",
              "Shares of seconds, for %s near the link. Each case has %d simulated rooms, of six minutes or less."
                  .formatted(chests.describe(), trials.scenes()),
              Stream.of(RoomCase.values()).map(each -> each.row(profile, chests, trials)));
      case ROOMMATE_ABLATION -> List.of(RoommateAblation.run(chests, trials));
      case NIGHTS ->
          section(
              "Nights",
              "Eight simulated hours of %s, with a turn, a twitch or an exit about every ten minutes. After one turn in four the breaths are a third as deep."
                  .formatted(chests.describe()),
              Stream.of(
                  NightTrials.row(
                      profile,
                      chests,
                      new Trials(trials.seed(), nights, trials.onScene()),
                      Chests.NEAR_DB)));
      default -> List.of(Suite.valueOf(name()).run(profile, trials, nights));
    };
  }

  private List<Section> section(String title, String method, Stream<Row> rows) {
    return List.of(new Section(toString(), title, method, rows.toList(), List.of()));
  }
}
