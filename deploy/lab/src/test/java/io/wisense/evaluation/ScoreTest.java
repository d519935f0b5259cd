package io.wisense.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.State;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ScoreTest {
  private static Reading reading(double offsetS, Double rateBpm, Double truthBpm) {
    return new Reading(
        offsetS,
        rateBpm == null ? State.NO_RHYTHM : State.BREATHING,
        rateBpm == null ? OptionalDouble.empty() : OptionalDouble.of(rateBpm),
        1,
        truthBpm == null ? OptionalDouble.empty() : OptionalDouble.of(truthBpm));
  }

  @Test
  void figuresMatchAWorkedExample() {
    Score score =
        Score.of(
            List.of(
                reading(30, 40.0, 15.0),
                reading(31, 15.5, 15.0),
                reading(32, 14.5, 15.0),
                reading(33, 18.0, 15.0),
                reading(34, null, 15.0),
                reading(35, 40.0, null),
                reading(1, 12.0, 0.0),
                reading(36, null, 0.0)));

    // The errors 0.5, -0.5 and 3 have a mean of 1 and a standard deviation of 1.803.
    assertThat(score).isEqualTo(new Score(4, 50.0, 75.0, 1.33, 1.0, -2.53, 4.53, 2, 50.0));
  }

  @Test
  void whatWasNotMeasuredIsNullAndNotZero() {
    assertThat(Score.of(List.of(reading(31, null, 15.0))))
        .isEqualTo(new Score(1, 0.0, 0.0, null, null, null, null, 0, null));
  }
}
