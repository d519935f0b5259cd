package io.wisense.signal.stillness;

import static io.wisense.signal.stillness.ChestSign.FAINT;
import static io.wisense.signal.stillness.ChestSign.FULL;
import static io.wisense.signal.stillness.ChestSign.QUIET;
import static io.wisense.signal.stillness.ChestSign.SHALLOW;
import static io.wisense.signal.stillness.ChestSign.UNCLEAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.Cause;
import io.wisense.signal.stillness.StillnessProof.Phase;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StillnessProofTest {
  private final StillnessProof proof = new StillnessProof();

  private void breathes(int seconds) {
    IntStream.range(0, seconds).forEach(second -> proof.next(FULL, true, 0));
  }

  private void shows(int seconds, ChestSign sign) {
    shows(seconds, sign, 0);
  }

  private void shows(int seconds, ChestSign sign, double proofS) {
    IntStream.range(0, seconds).forEach(second -> proof.next(sign, false, proofS));
  }

  @Test
  void stillnessIsNotProvenOfAChestThatHasHardlyBreathed() {
    breathes(5);
    shows(30, QUIET);

    assertThat(proof.stillS()).isEmpty();
  }

  @Test
  void aChestThatGoesQuietAtOnceHasStoppedSuddenly() {
    breathes(20);
    shows(7, QUIET);
    assertThat(proof.stillS()).hasValue(10);
    assertThat(proof.onset()).isEqualTo(Cause.SUDDEN);
  }

  @Test
  void aChestThatDwindlesFirstHasFaded() {
    breathes(20);
    shows(10, SHALLOW);
    shows(7, QUIET);
    assertThat(proof.onset()).isEqualTo(Cause.FADED);
  }

  @Test
  void aPauseIsToldOnceWhenItEndsAndAShortRestIsNone() {
    breathes(20);
    shows(6, QUIET);
    breathes(1);
    assertThat(proof.endedPauseS()).isEmpty();
    shows(17, QUIET);
    breathes(1);
    assertThat(proof.endedPauseS()).hasValue(20);
    breathes(1);
    assertThat(proof.endedPauseS()).isEmpty();
  }

  @Test
  void stillnessInAWeakSignalIsBelievedOnlyAfterItsProof() {
    breathes(20);
    shows(14, QUIET, 18);
    assertThat(proof.stillS()).isEmpty();
    shows(1, QUIET, 18);
    assertThat(proof.stillS()).hasValue(18);
  }

  @Test
  void faintMovementEndsAShortStillnessButNotAStop() {
    breathes(20);
    shows(1, QUIET);
    shows(5, FAINT);
    assertThat(proof.phase()).isEqualTo(Phase.MOVING);
    shows(10, QUIET);
    shows(30, FAINT);
    assertThat(proof.stillS()).hasValue(43);
  }

  @Test
  void theSmallBreathsAfterASighAreNoStopUnlessTheyLast() {
    breathes(20);
    shows(4, QUIET);
    shows(10, ChestSign.RIPPLING);
    assertThat(proof.stillS()).isEmpty();
    shows(1, ChestSign.RIPPLING);
    assertThat(proof.stillS()).hasValue(18);
  }

  @Test
  void aTwitchDelaysTheBeliefInAStopButKeepsItsCount() {
    breathes(20);
    shows(2, QUIET);
    proof.moved(true);
    shows(12, QUIET);
    assertThat(proof.stillS()).isEmpty();
    shows(1, QUIET);
    assertThat(proof.stillS()).hasValue(19);
  }

  @Test
  void aStopOutlastsSecondsWithoutData() {
    breathes(20);
    shows(10, QUIET);
    proof.interrupted();
    shows(10, UNCLEAR);
    assertThat(proof.onset()).isEqualTo(Cause.SUDDEN);
  }

  @Test
  void aBreathAfterATurnIsBreathing() {
    breathes(20);
    proof.moved(false);
    assertThat(proof.phase()).isEqualTo(Phase.SHIFTED);
    shows(1, SHALLOW);
    assertThat(proof.phase()).isEqualTo(Phase.MOVING);
  }

  @Test
  void aChestThatIsNotFoundAfterATurnMustProveItselfAnew() {
    breathes(20);
    proof.moved(false);
    shows(46, UNCLEAR);
    shows(1, SHALLOW);
    shows(30, QUIET);

    assertThat(proof.stillS()).isEmpty();
  }
}
