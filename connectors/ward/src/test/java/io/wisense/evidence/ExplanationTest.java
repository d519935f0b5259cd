package io.wisense.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.testing.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  private final List<Respiration> results = new ArrayList<>();

  @Test
  void stopIsDatedFromTheStartOfTheStillnessAndNotFromTheLastRate() {
    add(100, result -> result.setRateBpm(14.0));
    for (int stillS = 6; stillS <= 12; stillS++) {
      double soFarS = stillS;
      add(1, result -> result.setChestStillS(soFarS));
    }

    assertThat(explain("BREATHING_STOPPED", 0))
        .isEqualTo("The last breath was seen at 95. Then the chest was still for 12 s.");
  }

  @Test
  void whatCameAfterTheLastBreathIsToldInOrderWithASilenceAtTheEnd() {
    add(40, result -> result.setRateBpm(14.0));
    add(9, result -> result.setState(State.MOTION));
    add(20, result -> {});

    assertThat(explain("SIGNAL_POOR", 30))
        .isEqualTo(
            "The last breath was seen at 40. Then somebody moved for 9 s, then no breathing was found for 20 s, then the sensor sent nothing for 30 s.");
  }

  @Test
  void rateAlertNamesTheRatesBeforeItAndOneWithoutResultsSaysSo() {
    add(60, result -> result.setRateBpm(12.0));
    add(15, result -> result.setRateBpm(26.2));
    add(15, result -> result.setRateBpm(28.9));

    assertThat(explain("RATE_HIGH", 0)).endsWith("the rate was from 26 to 29 a minute.");
    assertThat(explain("RATE_HIGH", 600))
        .isEqualTo("There are no results of the two minutes before.");
  }

  private void add(int seconds, Consumer<Respiration> change) {
    for (int i = 0; i < seconds; i++) {
      results.add(
          Records.result("bed", Records.NIGHT.plusSeconds(results.size() + 1L), State.NO_RHYTHM));
      change.accept(results.get(results.size() - 1));
    }
  }

  /** Through the stored form. A time is written as seconds since the first result's start. */
  private String explain(String type, int afterS) {
    Instant raised = Records.NIGHT.plusSeconds((long) results.size() + afterS);
    return Explanation.of(
        type,
        AlertEvidence.parse(raised, AlertEvidence.of(raised, results).text(), null),
        time -> "" + Duration.between(Records.NIGHT, time).toSeconds());
  }
}
