package io.wisense.minutes;

import static io.wisense.simulator.Episode.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.minutes.PlacementCheck.Grade;
import io.wisense.minutes.PlacementCheck.Verdict;
import io.wisense.signal.Profile;
import io.wisense.signal.Signals;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementCheckTest {
  private static Optional<Verdict> verdict(double bnrDb, Episode... episodes) {
    var check = new PlacementCheck();
    Signals.results(Profile.DEFAULT, Signals.batches(Scene.of(7, bnrDb, episodes)))
        .forEach(check::add);
    return check.verdict();
  }

  @ParameterizedTest
  @CsvSource({"0, GOOD, each side", "-17, FAIR, Move one board", "-35, TOO_WEAK, closer"})
  void aStillMinuteIsGradedWithWhatToMove(double bnrDb, Grade grade, String advice) {
    Verdict verdict = verdict(bnrDb, breathing(15, 60)).orElseThrow();

    assertThat(verdict.grade()).isEqualTo(grade);
    assertThat(verdict.advice()).contains(advice);
  }

  @Test
  void halfAMinuteOrAMinuteWithAWalkIsNotGraded() {
    assertThat(verdict(0, breathing(15, 30))).isEmpty();
    assertThat(verdict(0, breathing(15, 40), Episode.of(Activity.WALKING, 10), breathing(15, 40)))
        .isEmpty();
  }
}
