package io.wisense.evaluation.suites;

import io.wisense.Internal;
import io.wisense.evaluation.BlindSpotSweep;
import io.wisense.evaluation.Calibration;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.RangeSweep;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.signal.Profile;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Everything that {@code evaluate} can run without a truth. */
@Internal
public enum SuiteName {
  TARGETS,
  RANGE,
  BLIND_SPOTS,
  CONFIDENCE,
  ABLATION,
  ALERTS,
  PEOPLE,
  PEOPLE_ABLATION,
  FALLS,
  CHESTS,
  STOPS,
  CARE,
  ROOMS,
  BEDS,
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

  /** True if it runs on takes of real people. */
  public boolean needsTakes() {
    return EnumSet.range(PEOPLE, FALLS).contains(this);
  }

  /** The cases of the table of scenes that it runs; none if it has scenes of its own. */
  public Set<SceneCase> cases() {
    return switch (this) {
      case TARGETS -> EnumSet.range(SceneCase.EMPTY, SceneCase.BLIP);
      case ALERTS -> EnumSet.range(SceneCase.HARMLESS_NIGHT, SceneCase.POOR_RULE);
      case STOPS -> EnumSet.range(SceneCase.SUDDEN_STOP, SceneCase.ENDLESS_MOTION);
      case CARE -> EnumSet.range(SceneCase.IN_LONG_TURN, SceneCase.TOILET_ALONE);
      case ROOMS -> EnumSet.range(SceneCase.FAN, SceneCase.ALONE);
      case BEDS -> EnumSet.range(SceneCase.ONE_RECEIVER, SceneCase.ROOMMATE_HIDES_STOP);
      case NIGHTS -> EnumSet.range(SceneCase.RESTLESS_NIGHT, SceneCase.NIGHT_FOR_THREE);
      default -> Set.of();
    };
  }

  /** Runs it. */
  public List<Section> run(Profile profile, Material material) {
    Chests chests = material.chests();
    Trials trials = material.trials();
    var table = new CaseSections(this, Estimator.of(profile), trials, material.nights());
    return switch (this) {
      case TARGETS -> List.of(table.targets());
      case RANGE -> List.of(RangeSweep.run(trials, RangeSweep.BNRS_DB));
      case BLIND_SPOTS -> List.of(BlindSpotSweep.run(trials, BlindSpotSweep.PLACES));
      case CONFIDENCE -> List.of(Calibration.run(profile, trials));
      case ABLATION -> List.of(AblationSuite.run(trials));
      case ALERTS -> List.of(table.alerts());
      case PEOPLE -> TakeScores.run(profile, material.takes(), trials);
      case PEOPLE_ABLATION -> List.of(TakeScores.ablation(material.takes(), trials));
      case FALLS -> List.of(FallScores.run(Estimator.of(profile), material.takes(), trials));
      case CHESTS -> ChestScores.run(profile, chests, trials);
      case STOPS -> List.of(table.stops(chests));
      case CARE -> List.of(table.care(chests));
      case ROOMS -> List.of(table.rooms(chests));
      case BEDS -> table.beds(chests);
      case ROOMMATE_ABLATION -> List.of(RoommateAblation.run(chests, trials));
      case NIGHTS -> List.of(table.nights(chests));
    };
  }
}
